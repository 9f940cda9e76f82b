// Draws marks with plotly: the edges as shapes, and the dots and the names as scatter traces.

function markerTrace(uid, marks) {
  const each = (read) => marks.map(read);
  const marker = {
    color: each((mark) => mark.fill),
    opacity: each((mark) => mark.opacity),
    size: each((mark) => 2 * mark.radius * AREA_OF_SYMBOL[mark.symbol]),
    symbol: each((mark) => (mark.ring ? "circle-open" : mark.symbol)),
    line: { width: each((mark) => mark.ring ?? 0) },
  };
  return { type: "scatter", uid, name: uid, mode: "markers", x: each((mark) => mark.x), y: each((mark) => mark.y), marker };
}

// Texts have traces of their own. Where one trace held markers at one step and text at the
// next, plotly reused its elements and lost some of the text.
function textTrace(uid, marks, family) {
  const each = (read) => marks.map(read);
  const textfont = { family, size: each((mark) => mark.size), color: each((mark) => mark.fill), weight: each((mark) => (mark.bold ? 600 : 400)) };
  const [x, y] = [each((mark) => mark.x), each((mark) => mark.y + 0.1 * mark.size)];
  return { type: "scatter", uid, name: uid, mode: "text", x, y, text: each((mark) => escaped(mark.text)), textfont };
}

function shapeOf({ name, d, colour, width, opacity = 1, dashed, filled }) {
  const look = filled ? { fillcolor: colour, line: { width: 0 } } : { line: { color: colour, width, dash: dashed ? "6px,4px" : "solid" } };
  return { type: "path", name, path: d, layer: "below", opacity, ...look };
}

function plotlyPainter(Plotly, host) {
  const plot = host.appendChild(document.createElement("div"));

  function draw({ width, height, paths, dots, vertices, inside, outside, font }) {
    const data = [markerTrace("dots", dots), markerTrace("vertices", vertices), textTrace("inside", inside, font), textTrace("outside", outside, font)];
    const axis = (range) => ({ visible: false, type: "linear", range });
    const layout = {
      width, height, xaxis: axis([0, width]), yaxis: axis([height, 0]), shapes: paths.map(shapeOf), showlegend: false,
      margin: { l: 0, r: 0, t: 0, b: 0 }, paper_bgcolor: "rgba(0,0,0,0)", plot_bgcolor: "rgba(0,0,0,0)",
    };
    Plotly.react(plot, data, layout, { staticPlot: true, typesetMath: false });
  }

  // A frame of heat changes only colours. Setting them on plotly's elements is ten times as fast.
  function recolour(marks) {
    for (const [uid, kind] of [["dots", ".point"], ["vertices", ".point"], ["inside", "text"]]) {
      plot.querySelectorAll(`.trace${uid} ${kind}`).forEach((node, k) => {
        const mark = marks[uid][k];
        if (mark?.column === undefined) return;
        node.style.fill = mark.fill;
        if (mark.glows) node.style.opacity = mark.opacity;
      });
    }
  }

  return { draw, recolour, close: () => Plotly.purge(plot) };
}

