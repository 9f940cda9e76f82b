// Drawing: clicks on the cards become edits, which the kernel applies.

function edgeAt(card, pixel) {
  let best = null,
    least = 7;
  card.marks.curves.forEach((curve, k) => {
    const samples = Math.ceil(distance(curve[0], curve.at(-1)) / 4) + 16;
    for (let sample = 0; sample <= samples; sample++) {
      const gap = distance(pointOn(curve, sample / samples), pixel);
      if (gap < least) [best, least] = [card.pairs[k], gap];
    }
  });
  return best;
}

function editor(frame) {
  let erases = false,
    settings = null;
  const draw = (edit, fields = {}) => frame.send("draw", { edit, ...fields });
  const tools = [
    button("Draw", "Add vertices and edges", () => choose(false)),
    button("Erase", "Remove vertices and edges (or hold Alt)", () => choose(true)),
  ];
  const [undo, redo] = [
    button("Undo", "Ctrl+Z", () => frame.send("undo")),
    button("Redo", "Ctrl+Shift+Z", () => frame.send("redo")),
  ];
  const labels = ["vertex", "edge"].map((kind) =>
    element("input", "new-label", {
      ariaLabel: `Label of a new ${kind}`,
      title: `The label of the next ${kind}`,
    }),
  );
  const commands = {
    "Copy G to H": () => draw("copy_g_to_h"),
    "Clear G": () => draw("clear", { side: 0 }),
    "Clear H": () => draw("clear", { side: 1 }),
    "Give edges arrows": () => draw("set_directed", { directed: true }),
    "Drop the arrows": () => draw("set_directed", { directed: false }),
  };
  const menu = element("select", "", {
    ariaLabel: "Change a whole graph",
    onchange: () => {
      commands[menu.value]?.();
      menu.selectedIndex = 0;
    },
  });
  const hint = element("span", "hint");
  const el = element(
    "div",
    "strip-part",
    { hidden: true },
    element("div", "group", {}, ...tools),
    element("div", "group", {}, undo, redo),
    menu,
    ...labels,
    hint,
  );

  function choose(erasing) {
    erases = erasing;
    setPending(null, null);
  }

  function setPending(card, row) {
    for (const each of frame.cards) each.pending = each === card ? row : null;
    frame.redraw();
    explain();
  }

  function explain() {
    tools.forEach((tool, k) => (tool.ariaPressed = Boolean(k) === erases));
    const isPending = frame.cards.some((card) => card.pending !== null);
    setText(
      hint,
      erases
        ? "Click a vertex or an edge to remove it."
        : isPending
          ? "Now click another to join or part them. Shift-click it for a loop."
          : "Click to add a vertex. Click two to join or part them.",
    );
  }

  function click(card, row, pixel, { altKey, shiftKey }) {
    const { side, pending } = card,
      named = (...rows) => ({ side, vertices: rows.map((each) => [each, card.graph.names[each]]) });
    if (erases || altKey) {
      const edge = row === null && edgeAt(card, pixel);
      if (row !== null) draw("remove_vertex", named(row));
      else if (edge) draw("remove_edge", named(...edge));
    } else if (row === null) {
      if (pending === null) draw("add_vertex", { side, place: card.toPlace(pixel), label: labels[0].value });
    } else if (pending === null) return setPending(card, row);
    else if (pending !== row || shiftKey)
      draw("add_edge", { ...named(pending, row), label: labels[1].value });
    setPending(null, null);
  }

  function pressKey({ key, ctrlKey, metaKey, shiftKey }) {
    if (!settings) return false;
    if (key === "Escape" && frame.cards.some((card) => card.pending !== null)) {
      setPending(null, null);
      return true;
    }
    if (!(ctrlKey || metaKey) || !["z", "y"].includes(key.toLowerCase())) return false;
    frame.send(shiftKey || key === "y" ? "redo" : "undo");
    return true;
  }

  function update(editing) {
    if (settings && !editing) setPending(null, null);
    settings = editing;
    el.hidden = !editing;
    if (!editing) return;
    [undo.disabled, redo.disabled] = [!editing.canUndo, !editing.canRedo];
    labels.forEach((input, k) =>
      Object.assign(input, { hidden: !editing.labels[k], placeholder: editing.labels[k] ?? "" }),
    );
    const unwanted = frame.state.graphs[0].directed ? "Give edges arrows" : "Drop the arrows";
    setOptions(menu, ["Copy, clear…", ...Object.keys(commands).filter((name) => name !== unwanted)], 0);
    explain();
  }

  return {
    el,
    click,
    pressKey,
    update,
    get isOn() {
      return Boolean(settings);
    },
  };
}
