// Draws marks as plain SVG, for the exported page and for saved pictures.

const CORNERS = { square: [4, 1.27, 0.5], diamond: [4, 1.2, 0], pentagon: [5, 1.1, 0], hexagon: [6, 1.08, 0] };

function outline({ x, y, radius, symbol }) {
  if (!CORNERS[symbol]) return `M${at([x - radius, y])}a${at([radius, radius])} 0 1 0 0,-0.05Z`;
  const [count, stretch, turn] = CORNERS[symbol];
  const corner = (_, k) => {
    const angle = (2 * Math.PI * (k + turn)) / count;
    return at([x + stretch * radius * Math.sin(angle), y - stretch * radius * Math.cos(angle)]);
  };
  return `M${Array.from({ length: count }, corner).join("L")}Z`;
}

function marksAsSvg(marks, paper) {
  const path = ({ name, d, colour, width, opacity = 1, dashed, filled }) => {
    const look = filled ? `fill="${colour}"` : `fill="none" stroke="${colour}" stroke-width="${width}"${dashed ? ' stroke-dasharray="6 4"' : ""}`;
    return `<path class="${name.replace(" ", "-")}" d="${d}" ${look} opacity="${opacity.toFixed(2)}"/>`;
  };
  const dot = (kind) => (mark) => {
    const look = mark.ring ? `fill="none" stroke="${mark.fill}" stroke-width="${mark.ring}"` : `fill="${mark.fill}"`;
    return `<path class="${kind}" d="${outline(mark)}" ${look} opacity="${mark.opacity}"/>`;
  };
  const text = ({ x, y, text, size, fill, bold }) =>
    `<text x="${x.toFixed(1)}" y="${(y + 0.35 * size).toFixed(1)}" font-size="${size.toFixed(1)}" fill="${fill}"${bold ? ' font-weight="600"' : ""}>${escaped(text)}</text>`;
  return [
    ...marks.paths.map(path), ...marks.dots.map(dot("dot")), ...marks.vertices.map(dot("vertex")),
    `<g text-anchor="middle" font-family="${marks.font}">`, ...marks.inside.map(text),
    `<g stroke="${paper}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">`, ...marks.outside.map(text), "</g></g>",
  ].join("");
}

function svgPainter(host) {
  function draw(marks) {
    host.innerHTML = `<svg width="${marks.width}" height="${marks.height}">${marksAsSvg(marks, "var(--heatiso-paper)")}</svg>`;
  }
  return { draw, recolour: draw, close() {} };
}

