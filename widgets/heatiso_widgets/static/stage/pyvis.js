// The pyvis view of a card: a page in a sandboxed frame, with scenes passed in, and clicks and places out.

function pyvisView(card) {
  const { frame, side } = card;
  const page = element("iframe", "canvas", {
    sandbox: "allow-scripts",
    title: `${SIDES[side]}, with vertices that can be dragged`,
  });
  let scene = null;

  function pass() {
    const { color: ink, colorScheme: scheme } = getComputedStyle(card.el);
    if (scene) page.contentWindow?.postMessage({ scene, ink, scheme }, "*");
  }

  function report({ source, data }) {
    if (!source || source !== page.contentWindow) return;
    if (data.places) frame.send("move", { side, places: data.places });
    else frame.pick(side, data.row);
  }

  function update({ pages, scenes }) {
    const before = scene;
    scene = scenes?.[side];
    card.el.dataset.pyvis = Boolean(scene);
    if (!scene) return page.remove();
    if (!page.parentNode) card.el.prepend(Object.assign(page, { srcdoc: pages[side] }));
    else if (scene !== before) pass();
  }

  page.addEventListener("load", pass);
  frame.onNewTheme.push(pass);
  addEventListener("message", report);
  return { update, close: () => removeEventListener("message", report) };
}
