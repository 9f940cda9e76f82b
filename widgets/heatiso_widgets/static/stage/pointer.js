// What the pointer does on a card: hover, click, drag a vertex, pan and zoom.

function vertexAt(card, pixel) {
  let best = null,
    least = 5;
  for (const { x, y, radius, row } of card.marks?.vertices ?? []) {
    const gap = distance([x, y], pixel) - radius;
    if (gap < least) [best, least] = [row, gap];
  }
  return best;
}

function describe(card, row) {
  const { graph, picture, side, frame } = card,
    number = frame.classes[side][row];
  const sizes = frame.classes.map((numbers) => numbers.filter((other) => other === number).length);
  const size = sizes[0] === sizes[1] ? `${sizes[0]} in each graph` : `${sizes[0]} in G, ${sizes[1]} in H`;
  const details = Object.entries(graph.details)
    .filter(([, texts]) => texts[row])
    .map(([name, texts]) => `${name}: ${texts[row]}`);
  const value = picture.values
    ? [`${picture.scale[0] || "value"}: ${+picture.values[row].toPrecision(6)}`]
    : [];
  const remarks = picture.remarks.find(([other]) => other === row)?.[1] ?? [];
  return [
    `${graph.names[row].slice(0, 120)} in ${SIDES[side]}`,
    `class ${className(number)}: ${size}`,
    ...details,
    ...value,
    ...remarks,
  ];
}

function listenToPointer(card) {
  const { host, frame, side } = card,
    tip = card.el.appendChild(element("div", "tip", { hidden: true }));
  let press = null;

  function pixelOf(event) {
    const { left, top } = host.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  function hover(pixel) {
    const row = vertexAt(card, pixel);
    const added = card.marks?.dots.find(({ x, y, text }) => text && distance([x, y], pixel) < 6);
    host.style.cursor = row !== null ? "pointer" : frame.editor?.isOn ? "crosshair" : "grab";
    tip.hidden = (row === null && !added) || Boolean(frame.editor?.isOn);
    if (tip.hidden) return;
    tip.textContent = row === null ? added.text : describe(card, row).join("\n");
    tip.style.left = `${clamp(pixel[0] + 14, 0, card.width - tip.offsetWidth - 2)}px`;
    tip.style.top = `${Math.max(pixel[1] + (pixel[1] > card.height / 2 ? -tip.offsetHeight - 12 : 16), 0)}px`;
  }

  host.addEventListener("pointerdown", (event) => {
    if (event.button || !card.marks) return;
    const pixel = pixelOf(event),
      row = vertexAt(card, pixel);
    press = { pixel, row, place: card.lens.toPlace(pixel), drags: row !== null && !card.share };
    host.setPointerCapture(event.pointerId);
  });
  host.addEventListener("pointermove", (event) => {
    const pixel = pixelOf(event);
    if (!press) return hover(pixel);
    if (!(press.moved ||= distance(pixel, press.pixel) > 4)) return;
    tip.hidden = true;
    if (!press.drags) return card.lens.hold(press.place, pixel);
    card.dragged.set(
      press.row,
      card.toPlace([clamp(pixel[0], 8, card.width - 8), clamp(pixel[1], 8, card.height - 8)]),
    );
    frame.redraw([card]);
  });
  host.addEventListener("pointerup", (event) => {
    if (!press) return;
    const { row, moved, pixel } = press;
    press = null;
    if (moved) {
      if (card.dragged.has(row)) frame.send("move", { side, places: [[row, ...card.dragged.get(row)]] });
    } else if (frame.editor?.isOn) frame.editor.click(card, row, pixel, event);
    else if (row !== null) frame.pick(side, row);
  });
  host.addEventListener("pointercancel", () => (press = null));
  host.addEventListener("pointerleave", () => (tip.hidden = true));
  host.addEventListener("dblclick", (event) => {
    const row = vertexAt(card, pixelOf(event));
    if (!frame.editor?.isOn) row === null ? frame.showAll() : frame.find(side, row);
  });
  // A plain wheel scrolls the notebook, unless there is no notebook to see.
  host.addEventListener(
    "wheel",
    (event) => {
      if (!card.marks || !(event.ctrlKey || event.metaKey || frame.isPresenting)) return;
      event.preventDefault();
      card.zoomBy(Math.exp(-clamp(event.deltaY, -40, 40) / 120), pixelOf(event));
    },
    { passive: false },
  );
}
