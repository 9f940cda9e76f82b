// Edges, arrows and strokes as SVG paths, in pixels. A curve is the list of its control points.

const GREY = "#868e9a";
const at = ([x, y]) => `${Math.round(10 * x) / 10},${Math.round(10 * y) / 10}`;
const pathOf = ([start, ...rest]) => `M${at(start)}${"LQC"[rest.length - 1]}${rest.map(at).join(" ")}`;
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function pointOn(curve, share) {
  while (curve.length > 1)
    curve = curve.slice(1).map((end, k) => end.map((v, axis) => mix(curve[k][axis], v, share)));
  return curve[0];
}

// A curve from a to b that bulges to one side by a share of its length.
function arc(a, b, bend) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return [a, [a[0] + dx / 2 - dy * bend, a[1] + dy / 2 + dx * bend], b];
}

// The middle of the widest angle between the edges at a vertex.
function freeDirection(row, pairs, points) {
  const [x, y] = points[row];
  const angles = pairs
    .filter(([u, v]) => (u === row) !== (v === row))
    .map(([u, v]) => points[u + v - row])
    .map((end) => Math.atan2(end[1] - y, end[0] - x))
    .sort((a, b) => a - b);
  const gaps = angles.map((angle, k) => (angles[k + 1] ?? angles[0] + 2 * Math.PI) - angle);
  const widest = gaps.indexOf(extent(gaps)[1]);
  return angles.length ? angles[widest] + gaps[widest] / 2 : -Math.PI / 2;
}

// One curve for each pair of rows. Loops are petals where there is room, and repeated edges bend.
function curvesOf(pairs, points, radii) {
  const seen = new Map();
  return pairs.map(([u, v]) => {
    const key = Math.min(u, v) * points.length + Math.max(u, v),
      earlier = seen.get(key) ?? 0;
    const [a, b] = [points[u], points[v]];
    seen.set(key, earlier + 1);
    if (u === v) {
      const angle = freeDirection(u, pairs, points),
        reach = 2.2 * radii[u] + 20 + 9 * Math.min(earlier, 4);
      return [
        a,
        ...[-0.6, 0.6].map((turn) => [
          a[0] + reach * Math.cos(angle + turn),
          a[1] + reach * Math.sin(angle + turn),
        ]),
        a,
      ];
    }
    return earlier
      ? arc(a, b, 0.22 * (-1) ** (earlier + (u > v)) * Math.min(Math.ceil(earlier / 2), 4))
      : [a, b];
  });
}

// How near the arc from u to v comes to the centre of another vertex, in radii of that vertex.
function clearance([u, v], bend, { points, radii }) {
  const [a, b] = [points[u], points[v]],
    length = distance(a, b) || 1;
  const [dx, dy] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  return points.reduce((least, [x, y], row) => {
    const share = ((x - a[0]) * dx + (y - a[1]) * dy) / length;
    if (row === u || row === v || share <= 0 || share >= 1) return least;
    const across = (y - a[1]) * dx - (x - a[0]) * dy - 2 * share * (1 - share) * bend * length;
    return Math.min(least, Math.abs(across) / radii[row]);
  }, Infinity);
}

// An edge that runs through a vertex reads as two edges, so it bends round it. In a small graph any
// edge does, if it would hit the centre. In a larger one only a marked edge does.
function routed(curves, view) {
  const { pairs, points, moving } = view;
  if (moving || points.length > 150) return curves;
  const marked = new Set(markedEdges(view));
  return curves.map((curve, k) => {
    const wanted = marked.has(k) ? 1.2 : pairs.length <= 40 ? 0.3 : 0;
    if (!wanted || curve.length > 2 || clearance(pairs[k], 0, view) >= wanted) return curve;
    const bends = [0.1, -0.1, 0.16, -0.16, 0.24, -0.24, 0.34, -0.34];
    const clear = bends.map((bend) => Math.min(clearance(pairs[k], bend, view), 1.5));
    return arc(...curve, bends[clear.indexOf(Math.max(...clear))]);
  });
}

// The numbers of the first few marked edges, which names and vertices are to keep clear of.
function markedEdges({ picture, pairs }) {
  const ends = picture.strokes.flatMap((stroke) => (stroke.kind === "edge" ? stroke.pairs : [])).slice(0, 60);
  const keys = new Set(ends.flatMap(([u, v]) => [`${u} ${v}`, `${v} ${u}`]));
  return keys.size ? [...pairs.keys()].filter((k) => keys.has(pairs[k].join(" "))) : [];
}

// The share of the way along a curve at which it is this far from its end.
function shareBefore(curve, gap) {
  if (curve.length === 2) return Math.max(1 - gap / (distance(...curve) || 1), 0.5);
  let share = 1;
  while (share > 0.55 && distance(pointOn(curve, share), curve.at(-1)) < gap) share -= 0.01;
  return share;
}

function arrowhead(curve, gap, size) {
  const share = shareBefore(curve, gap),
    tip = pointOn(curve, share),
    before = pointOn(curve, share - 0.04);
  const angle = Math.atan2(before[1] - tip[1], before[0] - tip[0]);
  const wings = [-0.4, 0.4].map((turn) =>
    at([tip[0] + size * Math.cos(angle + turn), tip[1] + size * Math.sin(angle + turn)]),
  );
  return `M${at(tip)}L${wings.join("L")}Z`;
}

// A bond of order 2 or 3 is that many lines. One of 1.5 has a second, shorter line.
function bondPath(curve, order, gap) {
  if (order === 1 || curve.length > 3) return pathOf(curve);
  const [a, b] = [curve[0], curve.at(-1)],
    length = distance(a, b) || 1;
  const moved = (line, by) =>
    pathOf(line.map(([x, y]) => [x - ((b[1] - a[1]) * by) / length, y + ((b[0] - a[0]) * by) / length]));
  if (order === 1.5) return pathOf(curve) + moved([pointOn(curve, 0.36), pointOn(curve, 0.64)], gap);
  return (order === 2 ? [-0.5, 0.5] : [-1, 0, 1]).map((k) => moved(curve, k * gap)).join("");
}

// The graph's own edges. The more ink they take, the fainter each one is.
function edgePaths({ graph, pairs, curves, radii, radius, lit, marked, muted, ink, area, type }) {
  const length = curves.reduce((sum, curve) => sum + distance(curve[0], curve.at(-1)), 0);
  const width = pairs.length < 150 ? 1.3 : 0.9;
  const opacity = clamp(0.18 * Math.sqrt(area / (length + 1)), 0.07, 0.9) * (muted ? 0.55 : 1);
  const layers = [
    { name: "faded edges", colour: GREY, width, opacity: Math.min(0.13, opacity / 2) },
    { name: "edges", colour: GREY, width, opacity: lit ? Math.max(opacity, 0.5) : opacity },
    { name: "selected edges", colour: ink, width: width + 0.3, opacity: 0.7 },
  ].map((layer) => ({ ...layer, own: true, d: "", heads: "" }));
  pairs.forEach(([u, v], k) => {
    const layer = layers[u === marked || v === marked ? 2 : lit && !(lit.has(u) && lit.has(v)) ? 0 : 1];
    layer.d += bondPath(curves[k], graph.bonds?.[k] ?? 1, clamp(radius / 2.6, 2.5, 5 * type));
    if (graph.directed) layer.heads += arrowhead(curves[k], radii[v] + 1.5, clamp(0.5 * radius + 4, 5, 14));
  });
  return layers.flatMap(({ heads, ...layer }) => [
    layer,
    { ...layer, name: "arrowheads", d: heads, filled: true, opacity: Math.min(1, 1.4 * layer.opacity) },
  ]);
}

// Marked edges, spokes, and the curved arrows of an automorphism.
function strokePaths(strokes, { graph, pairs, curves, points, radii, type }) {
  const paths = new Map(),
    unused = new Map();
  const key = (u, v) => (graph.directed || u < v ? `${u} ${v}` : `${v} ${u}`);
  if (strokes.length)
    pairs.forEach(([u, v], k) => unused.set(key(u, v), [...(unused.get(key(u, v)) ?? []), k]));
  for (const { pairs: ends, colour, width, dashed, kind } of strokes) {
    const look = [colour, width, dashed].join();
    if (!paths.has(look))
      paths.set(look, [
        { name: "strokes", d: "", colour, width, dashed },
        { name: "stroke heads", d: "", colour, filled: true },
      ]);
    const [line, heads] = paths.get(look),
      size = 6 + 2 * width;
    for (const [u, v] of ends) {
      if (kind === "arrow" || kind === "swap") {
        const curve = arc(
          points[u],
          points[v],
          clamp((2.4 * radii[v] + 10) / (distance(points[u], points[v]) || 1), 0.2, 1.2),
        );
        const [from, to] = [
          1 - shareBefore(curve.toReversed(), radii[u] + 7),
          shareBefore(curve, radii[v] + 7),
        ];
        line.d += `M${Array.from({ length: 17 }, (_, k) => at(pointOn(curve, mix(from, to, k / 16)))).join("L")}`;
        heads.d +=
          arrowhead(curve, radii[v] + 3, size) +
          (kind === "swap" ? arrowhead(curve.toReversed(), radii[u] + 3, size) : "");
        continue;
      }
      const own = kind === "edge" ? unused.get(key(u, v))?.pop() : undefined;
      const curve = curves[own] ?? curvesOf([[u, v]], points, radii)[0];
      line.d += bondPath(curve, graph.bonds?.[own] ?? 1, (width + 2) * type);
      if (graph.directed && kind === "edge") heads.d += arrowhead(curve, radii[v] + 1, size);
    }
  }
  return [...paths.values()].flat();
}
