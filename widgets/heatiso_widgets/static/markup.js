// Shows HTML from the kernel, and reports clicks on elements that have a data-key.

function render({ model, el }) {
  el.classList.add("heatiso-markup");
  let current;

  function draw() {
    const focused = el.contains(document.activeElement) && document.activeElement.dataset.key;
    el.innerHTML = model.get("value");
    if (focused) el.querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
    const key = el.querySelector("tr.heatiso-current")?.dataset.key;
    if (key !== current) reveal(el.querySelector("tr.heatiso-current"));
    current = key;
  }

  // Scrolls the panel, and never the notebook.
  function reveal(row) {
    const box = row?.closest(".heatiso-side");
    if (!box) return;
    const own = row.getBoundingClientRect(), frame = box.getBoundingClientRect();
    if (own.top < frame.top + 24 || own.bottom > frame.bottom) box.scrollTop += own.top - frame.top - frame.height / 2;
  }

  function report(event) {
    const target = event.target.closest("[data-key]");
    if (!target || (event.type === "keydown" && !["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    event.stopPropagation();
    model.send({ key: target.dataset.key });
  }

  el.addEventListener("click", report);
  el.addEventListener("keydown", report);
  model.on("change:value", draw);
  draw();
  return () => model.off("change:value", draw);
}

export default { render };
