// Both graphs with their caption, as an SVG or a PNG in the shape of a slide.

const SLIDE = { width: 1600, height: 900, margin: 40, type: 1.6 };

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", "", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// A copy of a colour scale that is on the screen, ending at x.
function legendAsSvg(legend, x, y, { heatScale }) {
  if (legend.hidden || !legend.querySelector("i")) return "";
  const [title, low, , high] = [...legend.childNodes].map((node) => escaped(node.textContent));
  const swatch = (_, k) =>
    `<rect x="${x - 220 + 5 * k}" y="${y - 13}" width="5.5" height="14" fill="${colourAt(heatScale, k / 29)}"/>`;
  return (
    `<g font-size="19"><text x="${x - 228}" y="${y}" text-anchor="end">${title} ${low}</text>` +
    `${Array.from({ length: 30 }, swatch).join("")}<text x="${x - 62}" y="${y}">${high}</text></g>`
  );
}

function slideAsSvg(frame) {
  const { width, height, margin, type } = SLIDE,
    { cards, ink, state, heat } = frame,
    { font } = state.theme;
  const paper = getComputedStyle(frame.root).backgroundColor,
    half = width / 2 - margin;
  const write = (lines, x, y, size, more = "") =>
    lines
      .map(
        (line, k) =>
          `<text x="${x}" y="${y + 1.3 * size * k}" font-size="${size}" ${more}>${escaped(line)}</text>`,
      )
      .join("");
  // The difference does not mark what the run's proof names, so its picture goes without that.
  const story = [
    ...(state.listing?.edits ? [captionParts(state.controls)[0], state.listing.sentence] : [state.controls?.caption]),
    heat.isOn && `Heat at ${heat.readout.textContent}.`,
  ];
  const caption = wrapped(story.filter(Boolean).join(" "), 28, width - 2 * margin, font),
    top = margin + 37 * caption.length + 10;
  // The cards take the size of the slide for a moment.
  const own = { type: frame.type, sizes: cards.map(({ width, height, foot }) => ({ width, height, foot })) };
  frame.type = type;
  cards.forEach((card) => Object.assign(card, { width: half, height: height - top - 72, foot: 0 }));
  const pictures = cards.map((card, side) => {
    const x = margin + side * half,
      [lead, rest] = card.footnote(),
      title = [`${SIDES[side]}  ${card.graph.title.slice(0, 45)}`];
    return (
      `<svg x="${x}" y="${top}" width="${half}" height="${card.height}">${marksAsSvg(card.computeMarks(), paper)}</svg>` +
      write(title, x, top + 22, 24, 'font-weight="600"') +
      write(wrapped(lead, 19, half, font).concat(wrapped(rest, 19, half, font)).filter(Boolean), x, height - 56, 19) +
      legendAsSvg(side && heat.isOn ? heat.legend : card.legend, x + half, height - 84, state.theme)
    );
  });
  frame.type = own.type;
  cards.forEach((card, side) => Object.assign(card, own.sizes[side]));
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${font}" fill="${ink}">` +
    `<rect width="100%" height="100%" fill="${paper}"/>${write(caption, margin, margin + 22, 28)}${pictures.join("")}</svg>`
  );
}

async function savePicture(frame, format) {
  if (!frame.state.pictures) return;
  const svg = slideAsSvg(frame);
  if (format === "svg") return download("heatiso.svg", new Blob([svg], { type: "image/svg+xml" }));
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = element("canvas", "", { width: 2 * SLIDE.width, height: 2 * SLIDE.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => download("heatiso.png", blob));
}
