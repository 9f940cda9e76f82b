// Heat on the stage: its sources and its time.

const SECONDS_A_SWEEP = 5,
  SWEEPS = 2,
  TIME_STEPS = 500;

class Heat {
  constructor(frame) {
    Object.assign(this, {
      frame,
      films: [null, null],
      sources: [null, null],
      keys: [],
      t: 1,
      range: [0.01, 10],
      request: null,
    });
    this.play = button("Play", "Let the heat spread", () => (this.request ? this.pause() : this.start()));
    this.slider = slider("Time of the heat", (value) => this.standAt(value / TIME_STEPS), {
      max: TIME_STEPS,
    });
    this.slider.addEventListener("change", () => this.isPainted && frame.send("time", { t: this.t }));
    [this.readout, this.legend] = [element("output", "readout"), element("div", "legend")];
    this.controls = element("div", "strip-part", {}, this.play, this.slider, this.readout, this.legend);
    this.curves = new Curves(this);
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
    return this.films[side]
      ?.at(this.t)
      .map((heat) => 1 - Math.log(Math.max(heat, this.coldest)) / Math.log(this.coldest));
  }

  update({ graphs, pictures, status, theme }) {
    const painted = pictures.find((picture) => picture.film)?.film;
    this.isPainted = Boolean(painted);
    if (painted) {
      [this.films, this.sources, this.keys] = [
        pictures.map(({ film }) => film && replay(film)),
        pictures.map(({ film }) => film?.source),
        [],
      ];
      this.range = [painted.times[0], painted.times.at(-1)];
      this.pause();
      this.t = painted.time;
    } else if (status.view === "heat") this.spread(graphs, pictures, status.sources);
    else [this.films, this.keys] = [[null, null], []];
    if (!this.isOn) return this.pause();
    this.coldest = theme.coldest / Math.max(...this.films.map((film) => film?.size ?? 1));
    this.legend.replaceChildren(
      ...scaleLegend(theme, "heat", `≤ ${+(100 * this.coldest).toPrecision(1)}%`, "100%"),
    );
    this.showTime();
  }

  // Where the user has chosen no source, it is a vertex of the other one's class, or of its degree.
  spread(graphs, pictures, chosen) {
    const [classes, sources] = [pictures.map((picture) => picture.classes), [...chosen]],
      { degrees } = this.frame.cards[0];
    if (sources.every((row) => row === null)) sources[0] = Math.max(degrees.indexOf(extent(degrees)[1]), 0);
    for (const side of [0, 1]) {
      const [own, other] = [this.frame.cards[side], this.frame.cards[1 - side]],
        row = sources[1 - side];
      const misses = own.degrees.map((degree) => Math.abs(degree - (other.degrees[row] ?? 0)));
      sources[side] ??= [
        classes[side].indexOf(classes[1 - side][row]),
        misses.indexOf(extent(misses)[0]),
        0,
      ].find((found) => found >= 0);
    }
    const keys = [0, 1].map((side) =>
      JSON.stringify([graphs[side].names.length, graphs[side].edges, pictures[side].cliques, sources[side]]),
    );
    if (keys.every((key, side) => key === this.keys[side])) return;
    const film = ({ names, edges, whole }, side, cliques) =>
      names.length && whole ? diffuse(names.length, edges, cliques, sources[side]) : null;
    this.films = graphs.map((graph, side) =>
      keys[side] === this.keys[side] ? this.films[side] : film(graph, side, pictures[side].cliques),
    );
    this.bare = pictures[0].cliques.length ? film(graphs[0], 0, []) : null;
    Object.assign(this, { keys, sources });
    const films = this.films.filter(Boolean);
    this.range = [
      0.01,
      Math.max(
        Math.min(Math.max(...films.map((each) => each.settled)), ...films.map((each) => each.trusted)),
        0.1,
      ),
    ];
    this.curves.describe(graphs, pictures);
    if (this.isOn && prefersStill()) this.t = this.tellingTime();
    else if (this.isOn) this.start(0);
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
    let done = from,
      before;
    const next = (now) => {
      if (this.frame.isVisible) done += Math.min(now - (before ?? now), 100) / (1000 * SECONDS_A_SWEEP);
      before = now;
      if (done >= SWEEPS + rest) return this.standAt(rest);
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

  standAt(share) {
    this.pause();
    this.setTime(this.timeAt(share));
  }

  setTime(t) {
    this.t = t;
    this.showTime();
    for (const card of this.frame.cards) card.recolour();
  }

  showTime() {
    this.slider.value = TIME_STEPS * this.shareAt(this.t);
    setText(this.readout, (this.slider.ariaValueText = `t = ${+this.t.toPrecision(2)}`));
    this.curves.showTime();
  }
}
