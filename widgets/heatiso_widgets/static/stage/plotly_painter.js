// Draws the graph with plotly: its edges as shapes, and its vertices as a scatter trace.
//
// Glows lie in a plain SVG under the plot, and names in one over it. As plotly traces they took
// most of the time of a redraw, and plotly lost names when it reused their elements.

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
  const [under, plot, over] = [0, 1, 2].map(() => host.appendChild(document.createElement("div")));
  let plotted;

  function draw(marks) {
    const { width, height } = marks,
      axis = (range) => ({ visible: false, type: "linear", range });
    const data = [vertexTrace(marks.vertices)];
    const layout = {
      width,
      height,
      xaxis: axis([0, width]),
      yaxis: axis([height, 0]),
      shapes: marks.paths.map(shapeOf),
      showlegend: false,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    };
    under.innerHTML = sizedSvg(marks, dotsAsSvg(marks.dots, "dot"));
    over.innerHTML = sizedSvg(marks, textsAsSvg(marks, PAPER));
    const figure = JSON.stringify([data, layout]);
    if (figure !== plotted) Plotly.react(plot, data, layout, { staticPlot: true, typesetMath: false });
    plotted = figure;
  }

  // A frame of heat changes only colours, so they are set on the elements that are there.
  function recolour({ dots, vertices, inside }) {
    plotted = null;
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
