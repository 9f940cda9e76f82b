// The whole screen: the controls, the two cards, and what lies beside them.
//
// It is given a state to show, and reports what the user does through `send`. In a notebook the
// kernel answers with a new state. In an exported page, a recording does.

const KEYS = {
  ArrowRight: ["step"],
  ArrowLeft: ["back"],
  ArrowDown: ["round"],
  Home: ["go", { position: 0 }],
  End: ["end"],
};

class Frame {
  // `options` may have further buttons (`tools`, `viewTools`, `stripTools`), and an `editor`.
  constructor(el, post, options = {}) {
    Object.assign(this, {
      el,
      post,
      state: {},
      type: 1,
      level: null,
      dirty: new Set(),
      onNewTheme: [() => this.redraw()],
      isVisible: true,
      isPresenting: false,
    });
    this.cards = [0, 1].map((side) => new Card(side, this));
    this.cards.forEach(listenToPointer);
    this.closing = new AbortController();
    this.heat = new Heat(this);
    this.editor = options.editor?.(this);
    this.parts = {
      toolbar: toolbar(this, options.tools?.(this) ?? []),
      story: story(this),
      bar: viewBar(this, options.viewTools ?? []),
      strip: strip(this, options.stripTools ?? []),
    };
    this.stage = element("div", "stage", {}, ...this.cards.map((card) => card.el));
    this.aside = element("div", "aside");
    const { toolbar: tools, story: caption, bar, strip: under } = this.parts;
    el.classList.add("heatiso-parts");
    el.append(tools.el, caption.el, bar.el, this.stage, under.el, this.aside);
    this.observers = [
      new ResizeObserver(() => this.resize()),
      new IntersectionObserver((entries) => (this.isVisible = entries.at(-1).isIntersecting)),
    ];
    for (const observer of this.observers) observer.observe(this.stage);
    for (const part of [tools.el, this.heat.curves.chart]) this.observers[0].observe(part);
    const followTheme = () => this.onNewTheme.forEach((follow) => follow());
    this.observers.push(new MutationObserver(() => setTimeout(followTheme, 300)));
    for (const node of [document.body, document.documentElement])
      this.observers[2].observe(node, { attributeFilter: ["data-jp-theme-name", "data-theme"] });
  }

  send(action, fields = {}) {
    this.post({ do: action, ...fields });
  }

  // The root is the box that holds these parts and the panel. It exists once they are in the page.
  attach() {
    if (this.root || !(this.root = this.el.closest(".heatiso-frame"))) return;
    const { root } = this;
    Object.assign(root, { tabIndex: 0, role: "group", ariaLabel: "Two graphs, step by step" });
    const early = { capture: true, signal: this.closing.signal };
    // JupyterLab's shortcuts are off in here, but for running the cell and saving the notebook.
    addEventListener(
      "keydown",
      ({ key, shiftKey, ctrlKey, metaKey }) => {
        const isJupyters =
          key === "Enter" ? shiftKey || ctrlKey || metaKey : key === "s" && (ctrlKey || metaKey);
        root.toggleAttribute("data-lm-suppress-shortcuts", !isJupyters);
      },
      early,
    );
    // After a click on the same cell's prompt, JupyterLab would leave the focus here.
    addEventListener(
      "pointerdown",
      ({ target }) => {
        if (!root.contains(target) && root.contains(document.activeElement))
          root.closest(".jp-Cell")?.focus({ preventScroll: true });
      },
      early,
    );
    root.addEventListener("keydown", (event) => this.pressKey(event));
    root.addEventListener("fullscreenchange", () => this.present(document.fullscreenElement === root));
    root.addEventListener("click", ({ target, detail }) => {
      const pressed = target.closest("button");
      if (pressed?.dataset.save) savePicture(this, pressed.dataset.save);
      // After a click with the mouse, Space is to run, and not to press the same button again.
      if (pressed && detail) root.focus({ preventScroll: true });
    });
    this.stage.addEventListener("pointerdown", () =>
      setTimeout(() => root.contains(document.activeElement) || root.focus({ preventScroll: true })),
    );
    this.update(this.state);
  }

  pressKey(event) {
    const { key, target, ctrlKey, metaKey, altKey } = event,
      { controls } = this.state;
    const isSlider = target.matches("input[type=range], [role=slider]");
    if (target.matches("input, select, textarea") && !isSlider) return;
    if (this.editor?.pressKey(event)) return event.preventDefault();
    if (ctrlKey || metaKey || altKey) return;
    if (key === "Escape") this.isPresenting ? this.present(false) : this.showAll();
    else if (!controls) return;
    else if (key === " " && !target.matches("button"))
      this.send(controls.activity === "running" ? "stop" : "run");
    else if (KEYS[key] && !isSlider) this.send(...KEYS[key]);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  present(isOn) {
    if (isOn === this.isPresenting) return;
    this.isPresenting = isOn;
    this.root.classList.toggle("heatiso-presenting", isOn);
    // Where the browser refuses, the style still fills the window.
    if (isOn) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === this.root) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
    if (this.state.controls) this.parts.toolbar.update(this.state.controls);
  }

  toggle(name) {
    this.send("open", { name: this.state.controls.open === name ? "" : name });
  }

  closeSide() {
    this.state.controls.open ? this.send("open", { name: "" }) : this.send("view", { view: "classes" });
  }

  pick(side, row) {
    this.send(this.heat.isOn ? "select" : "click", { side, row });
  }

  find(side, row) {
    this.cards[side].focusOn(row);
    this.send("select", { side, row });
  }

  showAll() {
    for (const card of this.cards) {
      card.stopZoom();
      Object.assign(card, { focus: null, pending: null });
      if (card.graph) card.fit();
    }
    this.redraw();
  }

  setLevel(level) {
    this.level = level;
    this.readClasses();
    this.redraw();
  }

  // The class of each vertex, and the classes that hold one vertex of each graph.
  readClasses() {
    const { reach, pictures } = this.state;
    this.classes = reach?.[this.level]?.classes ?? pictures.map((picture) => picture.classes);
    const [g, h] = this.classes.map((numbers) =>
      numbers.reduce((tally, number) => tally.set(number, (tally.get(number) ?? 0) + 1), new Map()),
    );
    this.resolved = new Set([...g.keys()].filter((number) => g.get(number) === 1 && h.get(number) === 1));
  }

  update(state) {
    const before = this.shown ?? {},
      { controls, status, graphs, pictures, listing } = (this.state = state),
      { parts, root } = this;
    if (!root) return;
    this.shown = state;
    const hadFocus = root.contains(document.activeElement),
      changed = (...names) => names.some((name) => state[name] !== before[name]);
    parts.toolbar.el.hidden = parts.story.el.hidden = !controls;
    if (controls && changed("controls", "status")) {
      parts.toolbar.update(controls);
      parts.story.update(state);
    }
    root.dataset.empty = parts.bar.el.hidden = parts.strip.el.hidden = this.stage.hidden = !pictures;
    root.dataset.side =
      !controls || controls.open ? "panel" : listing || status?.view === "heat" ? "list" : "";
    this.aside.hidden = !listing?.html && root.dataset.side !== "list";
    if (!pictures) return;
    this.editor?.update(controls?.editing);
    // The slider stays where it is while further levels arrive.
    const losesLevel = state.reach?.[this.level]?.text !== before.reach?.[this.level]?.text;
    if (losesLevel) this.level = null;
    this.readClasses();
    this.cards.forEach((card, side) => {
      card.setGraph(graphs[side], status.opening !== before.status?.opening);
      if (changed("pictures")) card.setPicture(pictures[side]);
    });
    if (changed("listing") || status.view !== before.status?.view)
      this.aside.replaceChildren(listing ? listingOf(this, listing) : this.heat.curves.el);
    const wasWarm = this.heat.isOn;
    if (changed("graphs", "pictures", "status")) this.heat.update(state);
    if (
      changed("graphs", "pictures") ||
      (changed("status") && (wasWarm || this.heat.isOn)) ||
      losesLevel
    )
      this.redraw();
    parts.bar.update(state);
    parts.strip.update(state);
    if (hadFocus && (document.activeElement.disabled || document.activeElement.hidden))
      root.focus({ preventScroll: true });
  }

  // G goes above H where that makes them larger.
  arrange() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    const size = (across, down) =>
      Math.min(...this.cards.map(({ reach = [1, 1] }) => Math.min(across / reach[0], down / reach[1])));
    this.stage.dataset.stacked = size(width, height / 2) > size(width / 2, height);
    this.type = parseFloat(getComputedStyle(this.stage).fontSize) / 13;
    const resized = this.cards.filter(
      (card) => card.width !== card.el.clientWidth || card.height !== card.el.clientHeight,
    );
    for (const card of resized)
      Object.assign(card, { width: card.el.clientWidth, height: card.el.clientHeight });
    const foot = Math.min(Math.max(...this.cards.map((card) => card.overrun)), height / 8);
    for (const card of this.cards) card.foot = foot;
    return resized;
  }

  resize() {
    this.attach();
    if (!this.root) return;
    this.root.dataset.narrow = this.root.clientWidth < 760;
    if (!this.state.pictures) return;
    this.heat.curves.draw();
    this.redraw([]);
  }

  // However often it is asked, each card is drawn once before the next frame.
  redraw(cards = this.cards) {
    for (const card of cards) this.dirty.add(card);
    this.request ??= requestAnimationFrame(() => {
      this.request = null;
      if (!this.root || !this.state.pictures) return;
      const due = new Set([...this.arrange(), ...this.dirty]);
      this.dirty.clear();
      this.ink = getComputedStyle(this.stage).color;
      for (const card of due) card.draw();
      this.parts.strip.update(this.state);
    });
  }

  close() {
    this.heat.pause();
    this.closing.abort();
    cancelAnimationFrame(this.request);
    for (const observer of this.observers) observer.disconnect();
    for (const card of this.cards) {
      card.stopSlide();
      card.stopZoom();
      card.painter?.close();
    }
  }
}
