// The return curves beside the stage: how much heat is left at each source as time passes.

const CURVE_POINTS = 80;
const percent = (share) => `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;

// The values from low to high that are one of the factors times a power of ten.
function roundValues(low, high, factors) {
  const powers = Array.from({ length: 14 }, (_, k) => 10 ** (k - 6));
  const values = powers.flatMap((power) => factors.map((factor) => +(factor * power).toPrecision(1)));
  return values.filter((value) => value >= low && value <= high);
}

class Curves {
  constructor(heat) {
    this.heat = heat;
    this.finding = element("div", "finding");
    this.chart = element("div", "chart");
    this.keys = element("div", "left");
    this.method = element("div", "note");
    const heading = element("h4", "", {}, "Return curves");
    this.el = element("div", "curves", {}, heading, this.finding, this.chart, this.keys, this.method);
  }

  get times() {
    return Array.from({ length: CURVE_POINTS + 1 }, (_, k) => this.heat.timeAt(k / CURVE_POINTS));
  }

  sentence(hasCliques) {
    const [g, h] = this.heat.films;
    if (!g && !h) return "There is no heat to show: the graphs are empty, or have over 100,000 edges.";
    if (!g || !h) return "Click a vertex to heat it.";
    const gap = Math.max(...this.times.map((t) => Math.abs(Math.log(g.left(t) / h.left(t)))));
    if (gap < 1e-6)
      return "The two curves agree, so these vertices could be partners. Click others to compare.";
    const differ = gap < 0.02 ? "The curves differ, too little to see" : "The curves differ";
    const given = hasCliques ? " with these cliques" : "";
    return `${differ}, so these vertices cannot be partners${given}. Click others to compare.`;
  }

  describe(graphs, pictures) {
    const { films, sources, bare } = this.heat;
    const hasCliques = pictures[0].cliques.length > 0;
    const name = (side) =>
      films[side] ? `${graphs[side].names[sources[side]]} in ${SIDES[side]}` : SIDES[side];
    const key = (number, text) =>
      element("p", `key-${number}`, {}, element("i"), element("span", "", {}, text), element("output"));
    this.finding.textContent = this.sentence(hasCliques);
    this.keys.replaceChildren(
      key(0, name(0)),
      key(1, name(1)),
      bare ? key(2, `${name(0)}, without cliques`) : "",
    );
    const graph = graphs[0].directed ? "the underlying undirected graph" : "the plain graph";
    this.method.textContent = `Heat flows by the Laplacian D − A of ${graph}${hasCliques ? ", with its cliques" : ""}.`;
    this.draw();
  }

  // Both axes are logarithmic.
  draw() {
    const { heat } = this;
    const { films, range, frame } = heat;
    this.place = null;
    if (!heat.isOn || heat.isPainted) return this.chart.replaceChildren();
    const [width, height] = [this.chart.clientWidth || 260, this.chart.clientHeight || 200];
    const [left, bottom] = [46 * frame.type, height - 34 * frame.type];
    const floor = 0.7 * Math.min(...films.map((film) => film?.left(range[1]) ?? 1));
    const across = (t) => mix(left, width - 8, heat.shareAt(t));
    const down = (share) => mix(8, bottom, Math.log(share) / Math.log(floor));
    this.place = (t, film) => [across(t), down(film.left(t))];

    const text = (x, y, anchor, words) => `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
    const axes = [
      ...roundValues(...range, [1]).map(
        (t) =>
          `<path d="M${across(t)},8V${bottom}"/>` + text(across(t), bottom + 13 * frame.type, "middle", t),
      ),
      ...roundValues(floor, 1, floor > 0.02 ? [1, 2, 5] : [1]).map(
        (share) =>
          `<path d="M${left},${down(share)}H${width - 8}"/>` +
          text(left - 4, down(share) + 4, "end", `${+(100 * share).toPrecision(1)}%`),
      ),
      text((left + width) / 2, height - 3, "middle", "time t"),
      `<g transform="rotate(-90)">${text(-bottom / 2, 9 * frame.type, "middle", "heat left at the source")}</g>`,
    ];
    const { palette } = frame.state.theme;
    const curve = (film, colour, thickness, dashes) => {
      const points = film ? this.times.map((t) => at(this.place(t, film))).join(" ") : "";
      return `<polyline fill="none" stroke="${colour}" stroke-width="${thickness}" stroke-dasharray="${dashes}" points="${points}"/>`;
    };
    const dot = (film, side) =>
      film ? `<circle class="heatiso-now-${side}" r="${6 - 2.5 * side}" fill="${palette[side]}"/>` : "";
    this.chart.innerHTML = [
      `<svg width="${width}" height="${height}" role="img" aria-label="Heat left at each source, against time">`,
      `<g class="heatiso-axes">${axes.join("")}</g>`,
      curve(heat.bare, GREY, 1.5, "2 3"),
      curve(films[0], palette[0], 3.5, "none"),
      curve(films[1], palette[1], 2.5, "6 5"),
      `<path class="heatiso-now" d="M0,8V${bottom}"/>`,
      ...films.map(dot),
      "</svg>",
    ].join("");
    this.showTime();
  }

  showTime() {
    const { films, t, frame, isPainted } = this.heat;
    if (isPainted || !this.place) return;
    const move = (name, point) =>
      this.chart.querySelector(`.heatiso-${name}`).setAttribute("transform", `translate(${at(point)})`);
    films.forEach((film, side) => {
      if (!film) return;
      const {
        graph,
        picture: { cliques },
      } = frame.cards[side];
      const ofCliques = cliques.length ? film.at(t).slice(graph.names.length) : [];
      const soaked = cliques.reduce((sum, [, size], k) => sum + size * Math.max(ofCliques[k], 0), 0);
      const words = `${percent(film.left(t))} left${cliques.length ? `, ${percent(soaked)} in cliques` : ""}`;
      setText(this.keys.children[side].lastChild, words);
      move(`now-${side}`, this.place(t, film));
      move("now", [this.place(t, film)[0], 0]);
    });
  }
}
