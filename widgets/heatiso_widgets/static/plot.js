// Draws the latest figure from the kernel, whenever it changes or its box does.

const CONFIG = {
  displaylogo: false,
  typesetMath: false,
  showTips: false,
  modeBarButtons: [["zoomIn2d", "zoomOut2d", "resetScale2d", "toImage"]],
};

function render({ model, el }) {
  el.classList.add("heatiso-plot");
  const canvas = el.appendChild(document.createElement("div"));
  let Plotly, drawn, drawing = false, closed = false;

  function report({ points: [point] }) {
    const { curveNumber: trace, pointNumber: index, x, y, customdata = null } = point;
    model.send({ point: { trace, index, x, y, customdata } });
  }

  async function drawOnce() {
    const text = model.get("figure");
    el.classList.toggle("heatiso-blank", !text);
    if (!text || closed || !el.clientWidth) return false;
    if (drawn?.text === text && drawn.width === el.clientWidth) return false;
    if (!Plotly) {
      Plotly = await plotly(model);
      canvas.textContent = Plotly ? "" : "The figure could not be loaded. Run this cell again.";
      return Boolean(Plotly);
    }
    const { data = [], layout = {} } = JSON.parse(text);
    const width = el.clientWidth, first = !drawn;
    const height = layout.height ?? 340;
    const figure = { data, layout: { ...layout, width, height }, config: CONFIG };
    el.style.height = `${height}px`;
    drawn = { text, width };
    await Plotly.react(canvas, figure);
    if (first && !closed) canvas.on("plotly_click", report);
    el.dataset.draws = Number(el.dataset.draws ?? 0) + 1;
    return true;
  }

  // Figures that arrive during a drawing are skipped, all but the last.
  async function draw() {
    if (drawing) return;
    drawing = true;
    try {
      do await new Promise((resume) => setTimeout(resume));
      while (await drawOnce());
    } finally {
      drawing = false;
    }
  }

  el.addEventListener("mouseleave", () => drawn && Plotly.Fx.unhover(canvas));
  const observer = new ResizeObserver(draw);
  observer.observe(el);
  model.on("change:figure", draw);
  if (model.get("on_demand")) model.send({ shown: true });
  draw();
  return () => {
    closed = true;
    observer.disconnect();
    model.off("change:figure", draw);
    if (drawn) Plotly.purge(canvas);
  };
}

export default { render };
