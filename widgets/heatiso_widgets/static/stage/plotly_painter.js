// Draws the graph with plotly: its edges as shapes, and its vertices as a scatter trace.
//
// Glows lie in a plain SVG under the plot, and names in one over it. As plotly traces they took
// most of the time of a redraw, and plotly lost names when it reused their elements. Plotly
// also parses every shape again at each redraw, so a graph with many edges has those in SVG too.

const MOST_EDGES_AS_SHAPES = 100;

function vertexTrace(vertices) {
  const each = (read) => vertices.map(read);
  const marker = {
    color: each((mark) => mark.fill),
    opacity: each((mark) => mark.opacity),
    size: each((mark) => 2 * mark.radius * AREA_OF_SYMBOL[mark.symbol]),
    symbol: each((mark) => mark.symbol),
    line: { width: 0 },
  };
  return {
    type: "scatter",
    name: "vertices",
    mode: "markers",
    x: each((mark) => mark.x),
    y: each((mark) => mark.y),
    marker,
  };
}

function shapeOf({ name, d, colour, width, opacity = 1, dashed, filled }) {
  const look = filled
    ? { fillcolor: colour, line: { width: 0 } }
    : { line: { color: colour, width, dash: dashed ? "6px,4px" : "solid" } };
  return { type: "path", name, path: d, layer: "below", opacity, ...look };
}

function plotlyPainter(Plotly, host) {
  const [under, edges, lines, plot, over] = Array.from({ length: 5 }, () => host.appendChild(element("div")));
  const shown = new Map();
  edges.className = "heatiso-edges";

  // A layer is drawn only if it has changed.
  function renew(layer, content, write = () => (layer.innerHTML = content)) {
    if (shown.get(layer) !== content) write();
    shown.set(layer, content);
  }

  function draw(marks) {
    const { width, height } = marks,
      axis = (range) => ({ visible: false, type: "linear", range });
    const data = [vertexTrace(marks.vertices)];
    const [shapes, paths] = marks.curves.length > MOST_EDGES_AS_SHAPES ? [[], marks.paths] : [marks.paths, []];
    const pathsAsSvg = (own) => paths.filter((path) => Boolean(path.own) === own).map(pathAsSvg).join("");
    const layout = {
      width,
      height,
      xaxis: axis([0, width]),
      yaxis: axis([height, 0]),
      shapes: shapes.map(shapeOf),
      showlegend: false,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    };
    renew(under, sizedSvg(marks, dotsAsSvg(marks.dots, "dot")));
    renew(edges, sizedSvg(marks, pathsAsSvg(true)));
    renew(lines, sizedSvg(marks, pathsAsSvg(false)));
    renew(over, sizedSvg(marks, textsAsSvg(marks, PAPER)));
    renew(plot, JSON.stringify([data, layout]), () =>
      Plotly.react(plot, data, layout, { staticPlot: true, typesetMath: false }),
    );
  }

  // A frame of heat changes only colours, so they are set on the elements that are there.
  function recolour({ dots, vertices, inside }) {
    for (const layer of [under, plot, over]) shown.delete(layer);
    for (const [marks, nodes] of [
      [dots, under.querySelectorAll(".dot")],
      [vertices, plot.querySelectorAll(".point")],
      [inside, over.querySelectorAll("text")],
    ]) {
      marks.forEach(({ column, fill, opacity, glows }, k) => {
        if (column === undefined || !nodes[k]) return;
        nodes[k].style.fill = fill;
        if (glows) nodes[k].style.opacity = opacity;
      });
    }
  }

  return { draw, recolour, close: () => Plotly.purge(plot) };
}
