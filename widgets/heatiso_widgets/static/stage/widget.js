// Connects the frame to the kernel.

const TRAITS = ["theme", "controls", "status", "graphs", "pictures", "listing", "reach", "pages", "scenes"];
const GONE = "The kernel is gone, so this is a still picture. Run the cell again to use it.";

function drawers(frame) {
  return [
    ["Examples and files", "Choose other graphs"],
    ["Settings", "Change how the run works"],
    ["Save", "Save a picture, the run or the graphs"],
  ].map(([name, tip]) =>
    Object.assign(
      button(name, tip, () => frame.toggle(name)),
      { ariaExpanded: false },
    ),
  );
}

function render({ model, el }) {
  const edit = button("Edit", "Add and remove vertices and edges", () =>
    frame.send("edit", { on: !frame.editor.isOn }),
  );
  const drag = button("Drag vertices", "Draw the graphs with pyvis, which can untangle them", () =>
    frame.send("pyvis", { on: !model.get("scenes") }),
  );
  const frame = new Frame(el, (message) => model.send(message), {
    tools: drawers,
    viewTools: [edit],
    stripTools: [drag],
    editor,
  });
  const pyvis = frame.cards.map(pyvisView);
  let isDue = false,
    isClosed = false;

  function update() {
    const state = Object.fromEntries(TRAITS.map((name) => [name, model.get(name)]));
    isDue = false;
    frame.update(state);
    edit.hidden = !state.controls;
    drag.hidden =
      !state.controls ||
      state.controls.editing ||
      state.status?.view !== "classes" ||
      frame.heat.isOn ||
      (state.status.selection && !state.scenes);
    [edit.ariaPressed, drag.ariaPressed] = [Boolean(state.controls?.editing), Boolean(state.scenes)];
    for (const view of pyvis) view.update(state);
  }

  // Traits that change together are shown together.
  function follow() {
    if (!isDue) queueMicrotask(update);
    isDue = true;
  }

  plotly(model).then((Plotly) => {
    if (isClosed) return;
    for (const card of frame.cards)
      card.painter = Plotly ? plotlyPainter(Plotly, card.host) : svgPainter(card.host);
    frame.redraw();
  });
  el.append(
    element("p", "gone", { role: "status" }, GONE),
    element("style", "", {}, `.heatiso-still-${model.get("key")} { display: none }`),
  );
  for (const name of TRAITS) model.on(`change:${name}`, follow);
  update();
  return () => {
    isClosed = true;
    for (const name of TRAITS) model.off(`change:${name}`, follow);
    for (const part of [frame, ...pyvis]) part.close();
  };
}

export default { render };
