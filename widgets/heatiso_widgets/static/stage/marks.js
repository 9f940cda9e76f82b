// Turns a picture into marks in pixels: paths, dots, vertices and texts. A painter then draws them.

const AREA_OF_SYMBOL = { circle: 1, square: 0.9, diamond: 0.92, hexagon: 1.08, pentagon: 1.1 };

const isBrief = (graph) => graph.texts.every((text) => text.length <= 2);

function vertexRadius(count, spacing, most) {
  const least = count <= 40 ? 6.5 : count <= 150 ? 3.8 : 2.2;
  return clamp(0.37 * spacing, least, most);
}

// Colour, shape and size of each vertex. What needs no more work is drawn smaller.
function vertexMarks({ graph, picture, classes, resolved, points, radius, lit, theme, isWarm, type, ink }) {
  const [pale, strong] = ink.match(/\d+/)[0] > 127 ? ["#5a626e", "#d5dae1"] : ["#aab1bb", "#4d5561"];
  const { parts, values, scale } = picture,
    marked = new Set(picture.marked),
    glowing = new Set(picture.halo);
  const full = isBrief(graph) ? radius : Math.min(radius, 9 * type),
    holdsText = isBrief(graph) && full >= 6.5;
  const small = holdsText
    ? Math.min(full, Math.max(0.8 * full, 9 * type))
    : Math.max((points.length > 40 ? 0.62 : 0.75) * full, Math.min(full, 2.6));
  return points.map(([x, y], row) => {
    const mark = {
      x,
      y,
      row,
      radius: full,
      symbol: "circle",
      fill: pale,
      opacity: lit && !lit.has(row) ? 0.25 : 1,
    };
    if (isWarm) return { ...mark, column: row };
    if (values)
      return {
        ...mark,
        fill: colourAt(theme.heatScale, (values[row] - scale[1]) / (scale[2] - scale[1] || NaN) || 0),
      };
    const number = (parts ?? classes)[row];
    if (!marked.has(row) && (parts ? number < 0 : resolved.has(number))) mark.radius = small;
    if (number < 0)
      return glowing.has(row) ? { ...mark, fill: strong, radius: Math.max(mark.radius, 4) } : mark;
    if (parts) mark.radius = Math.max(mark.radius, 4.5);
    return {
      ...mark,
      fill: theme.palette[number % theme.palette.length],
      symbol: theme.symbols[number % theme.symbols.length],
    };
  });
}

// Glows and rings round vertices.
function ringMarks({ picture, ink, isWarm, ringed, type }, vertices) {
  const around = (row, gap, look) => ({
    ...vertices[row],
    symbol: "circle",
    radius: 1.1 * vertices[row].radius + gap,
    ...look,
  });
  const thickness = (row) => (vertices[row].radius > 6 ? 2.5 : 1.7) * type;
  const groups = isWarm ? [] : (picture.groups ?? []),
    grouped = new Set(groups.map(([row]) => row));
  // A glow round every vertex of a crowd sets nothing off.
  const glowing =
    picture.parts || (picture.halo.length === vertices.length && vertices.length > 40) ? [] : picture.halo;
  const isRare = glowing.length * 20 < vertices.length;
  return [
    ...(isWarm && vertices.length <= 300
      ? vertices.map(({ row, radius }) => around(row, 0.6 * radius + 2, { glows: true }))
      : []),
    ...glowing
      .filter((row) => !grouped.has(row))
      .map((row) =>
        around(row, isRare ? 6 : 0.25 * vertices[row].radius + 1.5, { opacity: isRare ? 0.4 : 0.28 }),
      ),
    ...groups.map(([row, fill]) =>
      around(row, 2, { ring: thickness(row), fill }),
    ),
    ...picture.rings.map(([row, fill]) => around(row, 2.5, { ring: thickness(row), fill, opacity: 1 })),
    ...ringed.map((row) => around(row, 4.5 * type, { ring: 2 * type, fill: ink, opacity: 1, column: undefined })),
  ];
}

// Cliques, probe gadgets and subdivisions. Under heat, a clique takes the colour of its own heat.
function addedMarks({ picture, points, curves, scale, radius, isWarm, type, toPixel }) {
  const paths = new Map(),
    dots = [],
    wishes = [];
  for (const { kind, colour, text, anchors, points: offsets, links, label } of picture.gadgets) {
    if (isWarm && kind === "universal") continue;
    const middle = [0, 1].map(
      (axis) => anchors.reduce((sum, row) => sum + points[row][axis], 0) / anchors.length,
    );
    const own = offsets.map(([x, y]) => [middle[0] + x * scale, middle[1] - y * scale]),
      labelAt = own.pop();
    const end = (k) => (k < 0 ? points[anchors[-1 - k]] : own[k]);
    const joined =
      links ??
      own.flatMap((_, k) => Array.from({ length: k + anchors.length }, (_, j) => [k, j - anchors.length]));
    const path = paths.get(kind) ?? {
      name: kind,
      d: "",
      colour: isWarm ? GREY : colour,
      width: 0.9,
      opacity: kind === "universal" ? 0.2 : 0.7,
    };
    paths.set(kind, { ...path, d: path.d + joined.map((link) => pathOf(link.map(end))).join("") });
    const clique = picture.cliques.findLastIndex(([row]) => row === anchors[0]);
    const column = isWarm && clique >= 0 ? points.length + clique : undefined;
    const size = kind === "universal" ? 4.5 : clamp(scale / (isWarm ? 34 : 58), 1.6, isWarm ? 7 : 4.5);
    dots.push(
      ...own.map(([x, y]) => ({
        x,
        y,
        radius: size,
        fill: colour,
        symbol: kind === "forced" ? "square" : "circle",
        opacity: 1,
        column,
        text,
      })),
    );
    if (label)
      wishes.push({
        x: labelAt[0],
        y: labelAt[1],
        gap: 0.1,
        must: true,
        text: label,
        size: 12 * type,
        fill: colour,
      });
  }
  const dot = ([x, y], look) => ({
    x,
    y,
    radius: clamp(radius / 5, 1.2, 2.6),
    fill: GREY,
    symbol: "circle",
    opacity: 0.8,
    ...look,
  });
  const first = points.length + picture.cliques.length;
  (picture.film?.subdivisions ?? []).forEach((place, k) =>
    dots.push(dot(toPixel(place), { column: first + k, radius: clamp(radius / 3.5, 1.8, 4) })),
  );
  for (let k = 1; k <= picture.subdivisions && !isWarm; k++)
    dots.push(...curves.map((curve) => dot(pointOn(curve, k / (picture.subdivisions + 1)))));
  return { paths: [...paths.values()], dots, wishes };
}

function marksOf(view) {
  const vertices = vertexMarks(view),
    radii = vertices.map(({ radius }) => radius);
  view = { ...view, radii };
  view.curves = routed(curvesOf(view.pairs, view.points, radii), view);
  const added = addedMarks(view),
    strokes = view.hidesStrokes ? [] : view.picture.strokes;
  const paths = [...edgePaths(view), ...added.paths, ...strokePaths(strokes, view)]
    .filter(({ d }) => d)
    .map((path) => ({ ...path, width: path.width * view.type }));
  const dots = [...added.dots, ...ringMarks(view, vertices)],
    { width, height, curves } = view;
  return {
    width,
    height,
    curves,
    paths,
    dots,
    vertices,
    font: view.theme.font,
    ...textMarks(view, vertices, added),
  };
}

// Colours the marks that have a column of heat. `shades` run from 0, cold, to 1.
function warm(marks, shades, theme) {
  const fills = Array.from(shades, (shade) => colourAt(theme.heatScale, shade));
  for (const mark of [...marks.dots, ...marks.vertices]) {
    if (mark.column === undefined) continue;
    mark.fill = fills[mark.column];
    if (mark.glows) mark.opacity = 0.45 * clamp(shades[mark.column], 0, 1) ** 2;
  }
  for (const text of marks.inside) if (text.column !== undefined) text.fill = inkOn(fills[text.column]);
}
