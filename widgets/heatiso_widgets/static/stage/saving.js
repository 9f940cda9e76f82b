// Both graphs with their caption, as an SVG or a PNG in the shape of a slide.

const SLIDE = { width: 1600, height: 900, margin: 40, type: 1.6 };

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", "", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function wrapped(text, size, width, font) {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (textWidth(longer, size, font) > 0.96 * width && lines.at(-1)) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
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
  const story = [
    state.controls?.caption,
    state.listing?.edits && state.listing.sentence,
    heat.isOn && `Heat at ${heat.readout.textContent}.`,
  ];
  const caption = wrapped(story.filter(Boolean).join(" "), 28, width - 2 * margin, font),
    top = margin + 37 * caption.length + 10;
  // The cards take the size of the slide for a moment.
  const own = { type: frame.type, sizes: cards.map(({ width, height }) => ({ width, height })) };
  frame.type = type;
  cards.forEach((card) => Object.assign(card, { width: half, height: height - top - 60 }));
  const pictures = cards.map((card, side) => {
    const x = margin + side * half,
      title = [`${SIDES[side]}  ${card.graph.title.slice(0, 45)}`];
    return (
      `<svg x="${x}" y="${top}" width="${half}" height="${card.height}">${marksAsSvg(card.computeMarks(), paper)}</svg>` +
      write(title, x, top + 22, 24, 'font-weight="600"') +
      write(wrapped(card.footnote(), 19, half, font), x, height - 42, 19)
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
