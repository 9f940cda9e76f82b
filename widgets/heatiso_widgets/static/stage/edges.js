// Edges, arrows and strokes as SVG paths, in pixels. A curve is the list of its control points.

const GREY = "#868e9a";
const at = ([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`;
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

// One curve for each pair of rows. Loops are petals that point outwards, and repeated edges bend.
function curvesOf(pairs, points, radii, middle) {
  const seen = new Map();
  return pairs.map(([u, v]) => {
    const key = Math.min(u, v) * points.length + Math.max(u, v),
      earlier = seen.get(key) ?? 0;
    const [a, b] = [points[u], points[v]];
    seen.set(key, earlier + 1);
    if (u === v) {
      const angle = Math.atan2(a[1] - middle[1] - 1, a[0] - middle[0]),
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
  if (order === 1 || curve.length > 2) return pathOf(curve);
  const [a, b] = curve,
    length = distance(a, b) || 1;
  const moved = (line, by) =>
    pathOf(line.map(([x, y]) => [x - ((b[1] - a[1]) * by) / length, y + ((b[0] - a[0]) * by) / length]));
  if (order === 1.5) return pathOf(curve) + moved([pointOn(curve, 0.36), pointOn(curve, 0.64)], gap);
  return (order === 2 ? [-0.5, 0.5] : [-1, 0, 1]).map((k) => moved(curve, k * gap)).join("");
}

// The graph's own edges. The more ink they take, the fainter each one is.
function edgePaths({ graph, pairs, curves, radii, radius, lit, marked, muted, ink, area }) {
  const length = curves.reduce((sum, curve) => sum + distance(curve[0], curve.at(-1)), 0);
  const width = pairs.length < 150 ? 1.3 : 0.9;
  const opacity = clamp(0.18 * Math.sqrt(area / (length + 1)), 0.07, 0.9) * (muted ? 0.55 : 1);
  const layers = [
    { name: "faded edges", colour: GREY, width, opacity: Math.min(0.13, opacity / 2) },
    { name: "edges", colour: GREY, width, opacity: lit ? Math.max(opacity, 0.5) : opacity },
    { name: "selected edges", colour: ink, width: width + 0.3, opacity: 0.7 },
  ].map((layer) => ({ ...layer, d: "", heads: "" }));
  pairs.forEach(([u, v], k) => {
    const layer = layers[u === marked || v === marked ? 2 : lit && !(lit.has(u) && lit.has(v)) ? 0 : 1];
    layer.d += bondPath(curves[k], graph.bonds?.[k] ?? 1, clamp(radius / 2.6, 2.5, 5));
    if (graph.directed) layer.heads += arrowhead(curves[k], radii[v] + 1.5, clamp(0.5 * radius + 4, 5, 14));
  });
  return layers.flatMap(({ heads, ...layer }) => [
    layer,
    { ...layer, name: "arrowheads", d: heads, filled: true, opacity: Math.min(1, 1.4 * layer.opacity) },
  ]);
}

// Marked edges, spokes, and the curved arrows of an automorphism.
function strokePaths(strokes, { graph, pairs, curves, points, radii, middle }) {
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
      const curve = curves[own] ?? curvesOf([[u, v]], points, radii, middle)[0];
      line.d += bondPath(curve, graph.bonds?.[own] ?? 1, width + 2);
      if (graph.directed && kind === "edge") heads.d += arrowhead(curve, radii[v] + 1, size);
    }
  }
  return [...paths.values()].flat();
}
