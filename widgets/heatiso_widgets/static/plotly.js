// Loads plotly.js from the widget that carries it.

async function loadPlotly(model) {
  const library = await model.widget_manager.get_model(model.get("library").replace("IPY_MODEL_", ""));
  const source = ["const module = {exports: {}}, define = undefined;", library.get("source")];
  const blob = new Blob([...source, "\n;export default module.exports;"], { type: "text/javascript" });
  const address = URL.createObjectURL(blob);
  try {
    return (await import(address)).default;
  } finally {
    URL.revokeObjectURL(address);
  }
}

// The page loads plotly.js once. If the widget that carried it was closed first, try this one's.
function plotly(model) {
  const earlier = globalThis.heatisoPlotly ?? Promise.resolve(null);
  return (globalThis.heatisoPlotly = earlier.then((found) => found ?? loadPlotly(model).catch(() => null)));
}

