// What is written on a graph: names, labels and tags.

// A short text goes inside its vertex. The others go beside theirs, as far as room allows.
function textMarks(view, vertices, added) {
  const { graph, picture, curves, degrees, lit, ringed, ink, theme, type, width, height, moving } = view;
  const inside = [],
    wishes = [],
    named = new Set([...ringed, ...(picture.halo.length <= 12 ? picture.halo : [])]);
  // On a grey graph, the glowing vertices are those that the words beside it name.
  const cited = new Set([...ringed, ...(picture.parts ? picture.halo : [])]);
  const size = (vertices.length > 40 ? 10.5 : vertices.length > 16 ? 11.5 : 13) * type,
    room = new Room(width, height);
  for (const [row, text] of picture.tags) {
    wishes.push({
      ...vertices[row],
      text,
      size,
      fill: ink,
      gap: vertices[row].radius + 4,
      below: true,
      bold: true,
      rank: 1e7,
    });
  }
  const [[above, titleWidth], [below, noteWidth]] = view.reserved;
  room.take(titleWidth / 2, above / 2, titleWidth, above);
  room.take(noteWidth / 2, height - below / 2, noteWidth, below);
  // Names keep clear of marked edges. Where the rest is grey, or a crowd, only hubs are named.
  const isQuiet =
    view.zoom < 1.5 && !lit && (vertices.length > 150 || (vertices.length > 40 && picture.parts));
  const byDegree = degrees.toSorted((a, b) => b - a);
  const topDegree = vertices.length > 40 ? byDegree[2] + 1 : Infinity;
  const hubDegree = isQuiet ? byDegree[picture.parts ? 3 : 7] + 1 : 0;
  for (const edge of markedEdges(view))
    for (let k = 0; k <= 40; k++) room.take(...pointOn(curves[edge], k / 40), 3, 3);
  const groups = view.isWarm ? [] : (picture.groups ?? []),
    sizeOf = (name) => groups.filter((group) => group[2] === name).length;
  for (const [row, , text] of groups.length > 200 ? [] : groups.filter((group) => sizeOf(group[2]) <= 8)) {
    wishes.push({
      ...vertices[row],
      text,
      size: 10 * type,
      fill: ink,
      gap: vertices[row].radius + 4,
      below: true,
      rank: 1e6,
    });
  }
  const leastToHoldText = isBrief(graph) ? 6.4 : 8.5;
  for (const { x, y, row, radius, fill, opacity, column } of vertices) {
    if (x < -radius || y < -radius || x > width + radius || y > height + radius) continue;
    const text = graph.texts[row],
      fitting = clamp(1.15 * radius, 8.5, 18 * type),
      must = ringed.includes(row);
    if (opacity === 1 && !isQuiet) room.take(x, y, 2 * radius, 2 * radius);
    if (graph.briefNames && cited.has(row))
      wishes.push({ x, y, text: graph.briefNames[row], size, fill: ink, gap: radius + 6, bold: true, must, rank: 1e7 });
    if (!text) continue;
    if (radius >= leastToHoldText && text.length <= 3 && textWidth(text, fitting, theme.font) <= 2 * radius - 1) {
      inside.push({ x, y, text, size: fitting, fill: opacity < 1 ? GREY : inkOn(fill), column });
    } else if (opacity === 1) {
      const isBold = named.has(row) || cited.has(row);
      const rank = (must ? 1e8 : isBold ? 1e5 : picture.parts?.[row] >= 0 ? 2e4 : 0) + degrees[row];
      if (rank < hubDegree) continue;
      wishes.push({
        x,
        y,
        text,
        size,
        fill: ink,
        gap: radius + (must ? 6 : 0),
        must: must || named.has(row) || (!lit && !picture.parts && degrees[row] >= topDegree),
        bold: isBold,
        rank,
      });
    }
  }
  if (moving && vertices.length > 40) return { inside, outside: [] };
  added.dots.forEach(({ x, y, radius }) => room.take(x, y, 2 * radius, 2 * radius));
  graph.edgeTexts?.forEach((text, k) => {
    const [x, y] = pointOn(curves[k], 0.5),
      isLong = distance(curves[k][0], curves[k].at(-1)) > 2 * view.radius + 22;
    const isLit = !lit || view.pairs[k].every((row) => lit.has(row));
    if (text && isLit && (isLong || curves[k].length > 2) && (curves.length < 120 || lit || view.zoom > 2))
      wishes.push({ x, y, gap: 0, text, size: 9.5 * type, fill: GREY, rank: -1 });
  });
  return {
    inside,
    outside: placeTexts([...added.wishes, ...wishes.sort((a, b) => b.rank - a.rank)], room, theme.font),
  };
}
