// Draws marks as plain SVG, for the exported page and for saved pictures.

const PAPER = "var(--heatiso-paper)";
const CORNERS = {
  square: [4, 1.27, 0.5],
  diamond: [4, 1.2, 0],
  pentagon: [5, 1.1, 0],
  hexagon: [6, 1.08, 0],
};

function outline({ x, y, radius, symbol }) {
  if (!CORNERS[symbol]) return `M${at([x - radius, y])}a${at([radius, radius])} 0 1 0 0,-0.05Z`;
  const [count, stretch, turn] = CORNERS[symbol];
  const corner = (_, k) => {
    const angle = (2 * Math.PI * (k + turn)) / count;
    return at([x + stretch * radius * Math.sin(angle), y - stretch * radius * Math.cos(angle)]);
  };
  return `M${Array.from({ length: count }, corner).join("L")}Z`;
}

function pathAsSvg({ d, colour, width, opacity = 1, dashed, filled }) {
  const look = filled
    ? `fill="${colour}"`
    : `fill="none" stroke="${colour}" stroke-width="${width}"${dashed ? ' stroke-dasharray="6 4"' : ""}`;
  return `<path d="${d}" ${look} opacity="${opacity.toFixed(2)}"/>`;
}

function dotsAsSvg(dots, kind) {
  const look = ({ ring, fill }) =>
    ring ? `fill="none" stroke="${fill}" stroke-width="${ring}"` : `fill="${fill}"`;
  return dots
    .map((dot) => `<path class="${kind}" d="${outline(dot)}" ${look(dot)} opacity="${dot.opacity}"/>`)
    .join("");
}

// A text outside its vertex has an outline in the colour of the paper, to lift it off the edges.
function textsAsSvg({ inside, outside, font }, paper) {
  const write = ({ x, y, text, size, fill, bold }) =>
    `<text x="${x.toFixed(1)}" y="${(y + 0.35 * size).toFixed(1)}" font-size="${size.toFixed(1)}" fill="${fill}"${bold ? ' font-weight="600"' : ""}>${escaped(text)}</text>`;
  return (
    `<g text-anchor="middle" font-family="${font}">${inside.map(write).join("")}` +
    `<g stroke="${paper}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${outside.map(write).join("")}</g></g>`
  );
}

function marksAsSvg(marks, paper) {
  return (
    dotsAsSvg(marks.dots, "dot") +
    marks.paths.map(pathAsSvg).join("") +
    dotsAsSvg(marks.vertices, "vertex") +
    textsAsSvg(marks, paper)
  );
}

function sizedSvg({ width, height }, content) {
  return `<svg width="${width}" height="${height}">${content}</svg>`;
}

function svgPainter(host) {
  const draw = (marks) => (host.innerHTML = sizedSvg(marks, marksAsSvg(marks, PAPER)));
  return { draw, recolour: draw, close() {} };
}
