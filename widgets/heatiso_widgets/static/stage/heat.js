// Heat on the stage: its sources, its time, and the return curves beside it.

const SECONDS_A_SWEEP = 5, SWEEPS = 2, TIME_STEPS = 500;
const percent = (share) => `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;

class Heat {
  constructor(frame) {
    Object.assign(this, { frame, films: [null, null], sources: [null, null], keys: [], t: 1, range: [0.01, 10], request: null });
    this.play = button("Play", "Let the heat spread", () => (this.request ? this.pause() : this.start()));
    this.slider = slider("Time of the heat", (value) => (this.pause(), this.setTime(this.timeAt(value / TIME_STEPS))), { max: TIME_STEPS });
    this.slider.addEventListener("change", () => this.isPainted && frame.send("time", { t: this.t }));
    [this.readout, this.legend] = [element("output", "readout"), element("div", "legend")];
    this.controls = element("div", "strip-part", {}, this.play, this.slider, this.readout, this.legend);
    [this.chart, this.left, this.finding, this.method] = ["chart", "left", "finding", "note"].map((style) => element("div", style));
    this.aside = element("div", "curves", {}, element("h4", "", {}, "Return curves"), this.finding, this.chart, this.left, this.method);
  }

  get isOn() {
    return this.films.some(Boolean);
  }

  source(side) {
    return this.films[side] ? this.sources[side] : null;
  }

  timeAt(share) {
    return this.range[0] * (this.range[1] / this.range[0]) ** share;
  }

  shareAt(t) {
    return Math.log(t / this.range[0]) / Math.log(this.range[1] / this.range[0]);
  }

  // From 0 to 1 on a logarithmic scale, which is the same at all times and in both graphs.
  shades(side) {
    return this.films[side]?.at(this.t).map((heat) => 1 - Math.log(Math.max(heat, this.coldest)) / Math.log(this.coldest));
  }

  update({ graphs, pictures, status, theme }) {
    const painted = pictures.find((picture) => picture.film)?.film;
    this.isPainted = Boolean(painted);
    if (painted) {
      [this.films, this.sources, this.keys] = [pictures.map(({ film }) => film && replay(film)), pictures.map(({ film }) => film?.source), []];
      this.range = [painted.times[0], painted.times.at(-1)];
      this.pause();
      this.t = painted.time;
    } else if (status.view === "heat") this.spread(graphs, pictures, status.sources);
    else [this.films, this.keys] = [[null, null], []];
    if (!this.isOn) return this.pause();
    this.coldest = theme.coldest / Math.max(...this.films.map((film) => film?.size ?? 1));
    this.legend.replaceChildren(...scaleLegend(theme, "heat", `≤ ${+(100 * this.coldest).toPrecision(1)}%`, "100%"));
    this.showTime();
  }

  // Where the user has chosen no source, it is a vertex of the other one's class, or of its degree.
  spread(graphs, pictures, chosen) {
    const [classes, sources] = [pictures.map((picture) => picture.classes), [...chosen]], { degrees } = this.frame.cards[0];
    if (sources.every((row) => row === null)) sources[0] = Math.max(degrees.indexOf(extent(degrees)[1]), 0);
    for (const side of [0, 1]) {
      const [own, other] = [this.frame.cards[side], this.frame.cards[1 - side]], row = sources[1 - side];
      const misses = own.degrees.map((degree) => Math.abs(degree - (other.degrees[row] ?? 0)));
      sources[side] ??= [classes[side].indexOf(classes[1 - side][row]), misses.indexOf(extent(misses)[0]), 0].find((found) => found >= 0);
    }
    const keys = [0, 1].map((side) => JSON.stringify([graphs[side].names.length, graphs[side].edges, pictures[side].cliques, sources[side]]));
    if (keys.every((key, side) => key === this.keys[side])) return;
    const film = ({ names, edges, whole }, side, cliques) => (names.length && whole ? diffuse(names.length, edges, cliques, sources[side]) : null);
    this.films = graphs.map((graph, side) => (keys[side] === this.keys[side] ? this.films[side] : film(graph, side, pictures[side].cliques)));
    this.bare = pictures[0].cliques.length ? film(graphs[0], 0, []) : null;
    Object.assign(this, { keys, sources });
    const films = this.films.filter(Boolean);
    this.range = [0.01, Math.max(Math.min(Math.max(...films.map((each) => each.settled)), ...films.map((each) => each.trusted)), 0.1)];
    this.describe(graphs, pictures);
    if (this.isOn) prefersStill() ? (this.t = this.tellingTime()) : this.start(0);
  }

  // When the source has cooled half way, on the scale of the colours.
  tellingTime() {
    const film = this.films.find(Boolean);
    if (!film.left) return this.t;
    const times = Array.from({ length: 101 }, (_, k) => this.timeAt(k / 100));
    return times.find((t) => film.left(t) < film.size ** -0.5) ?? times[50];
  }

  // Sweeps through time twice, and comes to rest where there is most to see. It waits unseen.
  start(from = this.shareAt(this.t)) {
    this.pause();
    const rest = this.shareAt(this.tellingTime());
    let done = from, before;
    const next = (now) => {
      if (this.frame.isVisible) done += Math.min(now - (before ?? now), 100) / (1000 * SECONDS_A_SWEEP);
      before = now;
      if (done >= SWEEPS + rest) return this.pause(), this.setTime(this.timeAt(rest));
      this.request = requestAnimationFrame(next);
      if (this.frame.isVisible) this.setTime(this.timeAt(done % 1));
    };
    this.t = this.timeAt(from);
    this.request = requestAnimationFrame(next);
    setText(this.play, "Pause");
  }

  pause() {
    cancelAnimationFrame(this.request);
    this.request = null;
    setText(this.play, "Play");
  }

  setTime(t) {
    this.t = t;
    this.showTime();
    for (const card of this.frame.cards) card.recolour();
  }

  showTime() {
    this.slider.value = TIME_STEPS * this.shareAt(this.t);
    setText(this.readout, (this.slider.ariaValueText = `t = ${+this.t.toPrecision(2)}`));
    if (this.isPainted || !this.place) return;
    const lines = this.films.map((film, side) => {
      if (!film) return "";
      const { graph, picture } = this.frame.cards[side], heat = picture.cliques.length ? film.at(this.t) : [];
      const soaked = picture.cliques.reduce((sum, [, size], k) => sum + size * heat[graph.names.length + k], 0);
      this.chart.querySelector(`.heatiso-now-${side}`).setAttribute("transform", `translate(${at(this.place(this.t, film.left(this.t)))})`);
      return `${percent(film.left(this.t))} left${heat.length ? `, ${percent(Math.max(soaked, 0))} in cliques` : ""}`;
    });
    this.left.querySelectorAll("output").forEach((output, side) => setText(output, lines[side] ?? ""));
    this.chart.querySelector(".heatiso-now").setAttribute("transform", `translate(${this.place(this.t, 1)[0]})`);
  }

  describe(graphs, pictures) {
    const [g, h] = this.films, times = Array.from({ length: 81 }, (_, k) => this.timeAt(k / 80));
    const gap = g && h ? Math.max(...times.map((t) => Math.abs(Math.log(g.left(t) / h.left(t))))) : NaN;
    this.finding.textContent = !this.isOn ? "There is no heat to show: the graphs are empty, or have over 100,000 edges."
      : !(g && h) ? "Click a vertex to heat it."
      : gap < 1e-6 ? "The two curves agree, so these vertices could be partners. Click others to compare."
      : `The curves differ${gap < 0.02 ? ", too little to see" : ""}, so these vertices cannot be partners${pictures[0].cliques.length ? " with these cliques" : ""}. Click others to compare.`;
    const name = (side) => (this.films[side] ? `${graphs[side].names[this.sources[side]].slice(0, 40)} in ${SIDES[side]}` : SIDES[side]);
    const key = (style, text, ...rest) => element("p", style, {}, element("i"), element("span", "", {}, text), ...rest);
    this.left.replaceChildren(...[0, 1].map((side) => key(`key-${side}`, name(side), element("output"))), this.bare ? key("key-2", `${name(0)}, without cliques`) : "");
    const graph = graphs[0].directed ? "the underlying undirected graph" : "the plain graph";
    this.method.textContent = `Heat flows by the Laplacian D − A of ${graph}${pictures[0].cliques.length ? ", with its cliques" : ""}.`;
    this.drawChart();
  }

  // Both axes are logarithmic.
  drawChart() {
    const [width, height] = [this.chart.clientWidth || 260, this.chart.clientHeight || 200], { palette } = this.frame.state.theme;
    if (!this.isOn || this.isPainted) return this.chart.replaceChildren((this.place = ""));
    const type = this.frame.type, [left, bottom] = [46 * type, height - 34 * type];
    const floor = 0.7 * Math.min(...this.films.map((film) => film?.left(this.range[1]) ?? 1));
    const place = (this.place = (t, heat) => [mix(left, width - 8, this.shareAt(t)), mix(8, bottom, Math.log(heat) / Math.log(floor))]);
    const curve = (film, look) => (film ? `<path fill="none" ${look} d="M${Array.from({ length: 81 }, (_, k) => this.timeAt(k / 80)).map((t) => at(place(t, film.left(t)))).join("L")}"/>` : "");
    const powers = (low, high, factors) => Array.from({ length: 14 }, (_, k) => factors.map((f) => +(f * 10 ** (k - 6)).toPrecision(1))).flat().filter((v) => v >= low && v <= high);
    const ticks = [
      ...powers(...this.range, [1]).map((t) => [place(t, 1)[0], t]).map(([x, t]) => `<path d="M${x},8V${bottom}"/><text x="${x}" y="${bottom + 13 * type}" text-anchor="middle">${t}</text>`),
      ...powers(floor, 1, floor > 0.02 ? [1, 2, 5] : [1]).map((v) => [place(1, v)[1], v]).map(([y, v]) => `<path d="M${left},${y}H${width - 8}"/><text x="${left - 4}" y="${y + 4}" text-anchor="end">${+(100 * v).toPrecision(1)}%</text>`),
    ];
    this.chart.innerHTML = `<svg width="${width}" height="${height}" role="img" aria-label="Heat left at each source, against time"><g class="heatiso-axes">${ticks.join("")}
      <text x="${(left + width) / 2}" y="${height - 3}" text-anchor="middle">time t</text>
      <text transform="translate(${9 * type},${bottom / 2}) rotate(-90)" text-anchor="middle">heat left at the source</text></g>
      ${curve(this.bare, `stroke="${GREY}" stroke-width="1.5" stroke-dasharray="2 3"`)}${curve(this.films[0], `stroke="${palette[0]}" stroke-width="3.5"`)}
      ${curve(this.films[1], `stroke="${palette[1]}" stroke-width="2.5" stroke-dasharray="6 5"`)}<path class="heatiso-now" d="M0,8V${bottom}"/>
      ${this.films.map((film, side) => (film ? `<circle class="heatiso-now-${side}" r="${6 - 2.5 * side}" fill="${palette[side]}"/>` : "")).join("")}</svg>`;
  }
}

