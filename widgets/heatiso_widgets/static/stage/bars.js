// The bar above the graphs, which chooses what they show, and the strip under them.

const OWN_TABS = 4;
const OFFERS = {
  select: ["Work on this class", "Start a branch in which this class is probed next"],
  pair: ["Pair these two", "Start a branch in which these two get the next clique"],
  probe: ["Probe these two", "Start a branch that puts the probe gadgets on these two"],
};

// A box that finds a vertex by its name: the exact name, or else one that begins with the text or holds it.
function finder(frame) {
  const list = element("datalist", "", { id: `heatiso-names-${Math.random().toString(36).slice(2)}` });
  const input = element("input", "search", {
    type: "search",
    placeholder: "Find a vertex",
    ariaLabel: "Find a vertex",
  });
  input.setAttribute("list", list.id);

  function matches() {
    const text = input.value.trim(),
      lower = text.toLowerCase();
    const rank = (name) =>
      [
        name === text,
        name.toLowerCase() === lower,
        name.toLowerCase().startsWith(lower),
        name.toLowerCase().includes(lower),
      ].indexOf(true);
    const all = frame.state.graphs.flatMap(({ names }, side) =>
      names.map((name, row) => ({ name, side, row, rank: rank(name) })),
    );
    return text ? all.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank) : [];
  }

  function go() {
    const found = matches();
    for (const { side, row } of found.filter(({ name }) => name === found[0].name).reverse())
      frame.find(side, row);
    input.setCustomValidity(found.length || !input.value ? "" : "No vertex has such a name.");
    input.reportValidity();
  }

  input.addEventListener("input", (event) => {
    input.setCustomValidity("");
    if (!input.value) return frame.showAll();
    if ((event.inputType ?? "insertReplacementText") === "insertReplacementText") return go();
    list.replaceChildren(
      ...[...new Set(matches().map(({ name }) => name))].slice(0, 12).map((name) => new Option(name)),
    );
  });
  input.addEventListener("keydown", ({ key }) => key === "Enter" && go());
  return [input, list];
}

function viewBar(frame, extras) {
  const views = ["classes", "heat", "difference"].map((view) =>
    button(view, `Show the ${view} on the graphs`, () => frame.send("view", { view })),
  );
  const show = element("div", "group", { role: "group", ariaLabel: "Show" }, ...views);
  const label = element("select", "", {
    ariaLabel: "Label",
    title: "What is written on the vertices",
    onchange: () => frame.send("label", { number: label.selectedIndex }),
  });
  const tabs = element("div", "tabs", { role: "tablist", ariaLabel: "Panels" });
  const more = element("select", "more", {
    ariaLabel: "More panels",
    onchange: () => frame.send("open", { name: more.selectedIndex ? more.value : "" }),
  });
  const close = Object.assign(
    button("×", "Close the panel", () => frame.closeSide()),
    { ariaLabel: "Close the panel" },
  );
  const el = element("div", "bar", {}, show, label, ...finder(frame), ...extras, tabs, more, close);

  function update({ controls, status, listing }) {
    show.hidden = tabs.hidden = !controls;
    views.forEach((each, k) => (each.ariaPressed = ["classes", "heat", "difference"][k] === status.view));
    setText(views[2], controls?.verdict === "isomorphic" ? "mapping" : "difference");
    label.hidden = status.labels.length < 2;
    setOptions(
      label,
      status.labels.map((name) => `label: ${name}`),
      status.label,
    );
    const titles = controls?.tabs ?? [],
      others = titles.slice(OWN_TABS);
    if (!tabs.children.length)
      tabs.append(
        ...titles
          .slice(0, OWN_TABS)
          .map((title) =>
            element(
              "button",
              "tab",
              { type: "button", role: "tab", onclick: () => frame.toggle(title) },
              title,
            ),
          ),
      );
    for (const tab of tabs.children) tab.ariaSelected = tab.textContent === controls.open;
    more.hidden = !others.length;
    setOptions(more, ["More", ...others], others.indexOf(controls?.open) + 1);
    more.dataset.open = others.includes(controls?.open);
    close.style.visibility = controls && (controls.open || listing || status.view === "heat") ? "" : "hidden";
  }
  return { el, update };
}

function strip(frame, extras) {
  const reach = slider("Reach of the signature", (level) => frame.setLevel(level)),
    reachText = element("output", "reach-text");
  const growing = element("label", "strip-part", {}, "Signature", reach, reachText);
  const grow = button(
    "Grow the signature",
    "Compute the classes from the degree alone to the full reach",
    () => {
      frame.send("reach");
      setText(grow, "Computing…");
    },
  );
  const sliding = () => frame.cards.find((card) => card.picture?.slide);
  const share = slider(
    "Slide",
    (value) => {
      sliding().stopSlide();
      sliding().setShare(value / 100);
    },
    { max: 100 },
  );
  const slide = button("", "Play it from the start", () => {
    sliding().share = 0;
    sliding().slideTo(1);
  });
  const moving = element("div", "strip-part", {}, slide, share);
  const selection = element("span", "selection"),
    clear = button("Clear", "Select nothing", () => {
      frame.showAll();
      frame.send("clear");
    });
  const offers = Object.entries(OFFERS).map(([choice, words]) => [
    choice,
    button(...words, () => frame.send("steer", { choice })),
  ]);
  const selected = element("div", "selected", {}, selection, ...offers.map(([, offer]) => offer), clear);
  const branch = element("select", "branches", {
    ariaLabel: "Branch",
    onchange: () => frame.send("switch", { number: branch.selectedIndex }),
  });
  const el = element(
    "div",
    "strip",
    {},
    frame.heat.controls,
    growing,
    grow,
    moving,
    frame.editor?.el ?? "",
    selected,
    branch,
    ...extras,
  );

  function update({ controls, status, reach: levels }) {
    const isEditing = Boolean(controls?.editing),
      isWarm = frame.heat.isOn;
    frame.heat.controls.hidden = !isWarm;
    growing.hidden = !levels?.length || status.pyvis;
    grow.hidden = levels?.length !== 0 || status.pyvis;
    if (grow.hidden) setText(grow, "Grow the signature");
    if (levels?.length) {
      const level = frame.level ?? levels.length - 1;
      Object.assign(reach, { max: levels.length - 1, value: level });
      setText(reachText, (reach.ariaValueText = `${levels[level].text}: ${levels[level].count}`));
    }
    moving.hidden = !sliding() || isEditing || status.pyvis;
    if (sliding()) {
      setText(slide, (share.ariaLabel = sliding().picture.slide.title));
      share.value = 100 * sliding().share;
    }
    selected.hidden = isEditing || isWarm;
    const hint =
      !growing.hidden || !moving.hidden
        ? ""
        : "Click a vertex to select it, and double-click for its neighbours. Drag to move it.";
    const html = status.selection
      ? `Selected: ${status.selection}`
      : `<span class="heatiso-note">${hint}</span>`;
    if (selection.dataset.html !== html) selection.innerHTML = selection.dataset.html = html;
    for (const [choice, offer] of offers) offer.hidden = !controls || !status.offers.includes(choice);
    clear.hidden = !status.selection;
    branch.hidden = !(controls?.branches.length > 1);
    if (!branch.hidden) setOptions(branch, controls.branches, controls.branch);
  }
  return { el, update };
}
