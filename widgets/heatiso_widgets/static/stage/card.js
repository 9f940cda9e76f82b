// One graph on the stage: where its vertices are on the screen, and what is written round it.

class Card {
  constructor(side, frame) {
    Object.assign(this, {
      side,
      frame,
      share: 0,
      focus: null,
      pending: null,
      dragged: new Map(),
      width: 0,
      height: 0,
      foot: 0,
    });
    this.zoom = { k: 1, x: 0, y: 0 };
    this.host = element("div", "plot", { role: "img" });
    [this.name, this.summary, this.note, this.legend] = [
      element("span"),
      element("small"),
      element("p", "footnote"),
      element("div", "legend"),
    ];
    this.showAll = button("Show all", "Zoom out again (Esc)", () => frame.showAll());
    const zoomer = (sign, name, factor) =>
      Object.assign(
        button(sign, `${name} (Ctrl and wheel)`, () => this.zoomBy(factor)),
        { ariaLabel: `${name}, ${SIDES[side]}` },
      );
    this.tools = element(
      "div",
      "zoom",
      {},
      zoomer("+", "Zoom in", 1.6),
      zoomer("−", "Zoom out", 1 / 1.6),
      this.showAll,
    );
    const title = element("p", "title", {}, element("b", "", {}, SIDES[side]), this.name, this.summary);
    this.el = element("div", "card", {}, this.host, title, this.note, this.legend, this.tools);
    this.stopSlide = this.stopZoom = () => {};
  }

  // While H lies in G's layout, it is seen through G's zoom.
  get lens() {
    return this.picture?.slide?.onto_g && this.share > 0.5 ? this.frame.cards[0] : this;
  }

  setGraph(graph, isNew) {
    if (graph === this.graph && !isNew) return;
    if (graph.names.length !== this.graph?.names.length || isNew) this.focus = this.pending = null;
    this.graph = graph;
    this.dragged.clear();
    this.pairs = Array.from({ length: graph.drawn }, (_, k) => graph.edges.slice(2 * k, 2 * k + 2));
    this.degrees = graph.names.map(() => 0);
    for (const row of graph.edges) this.degrees[row]++;
    // The bounds stay while vertices are moved or added, so that nothing else moves.
    const isOutside = graph.places.some((place) =>
      place.some((v, axis) => !(Math.abs(v - this.middle?.[axis]) <= this.seen?.[axis])),
    );
    if (isNew || isOutside) this.fit();
    this.el.dataset.dense = graph.drawn > 1000;
    setText(this.name, graph.title);
    setText(this.summary, graph.summary);
    this.host.ariaLabel = `Graph ${SIDES[this.side]}: ${graph.summary}`;
  }

  fit() {
    const { places, elastic, margin } = this.graph,
      spans = [0, 1].map((axis) =>
        extent(places.length > 2 ? places.map((place) => place[axis]) : [-1, 1, ...places.flat()]),
      );
    this.middle = spans.map(([low, high]) => (low + high) / 2);
    // The margin is for the cliques.
    this.reach = spans.map(([low, high]) => Math.max((high - low) / 2, 0.2) + margin);
    Object.assign(this, { elastic, seen: this.reach, zoom: { k: 1, x: 0, y: 0 } });
  }

  setPicture(picture) {
    const before = this.picture,
      target = picture.slide?.share ?? 0;
    this.picture = picture;
    const isSame = (read) => JSON.stringify(read(before ?? {})) === JSON.stringify(read(picture));
    if (!isSame(({ slide }) => slide && [slide.share, slide.onto_g || slide.places])) {
      this.stopSlide();
      [this.share, this.moving] = [0, false];
      if (target) this.slideTo(target);
    }
    if (isSame(({ zoom }) => zoom ?? [])) return;
    this.wantsZoom = picture.zoom.length && this.graph.names.length > 150 ? picture.zoom : null;
    if (this.isZoomedByPicture) this.zoom = { k: 1, x: 0, y: 0 };
    this.isZoomedByPicture = Boolean(this.wantsZoom);
  }

  slideTo(target) {
    const from = this.share;
    this.stopSlide();
    this.stopSlide = animate(1100, (done) => this.setShare(mix(from, target, done), done < 1));
  }

  setShare(share, moving = false) {
    Object.assign(this, { share, moving });
    this.frame.redraw([this]);
  }

  // Pixels for each unit of the layout. A computed layout may be stretched to fill the card.
  get scales() {
    // A round graph in a wide card leaves the corners free for the title and the footnote.
    const isRound = !this.elastic && this.reach[0] < 1.3 * this.reach[1];
    const margin = isRound && this.width > 1.6 * this.height ? 10 : 44 * this.frame.type;
    const fits = [(this.width - 12) / (2 * this.reach[0]), (this.height - margin - this.foot) / (2 * this.reach[1])];
    return fits.map((fit) => Math.max(Math.min(fit, Math.min(...fits) * (this.elastic ? 1.7 : 1)), 1));
  }

  get toPixel() {
    const [sx, sy] = this.scales,
      { k, x: dx, y: dy } = this.zoom,
      [mx, my] = this.middle,
      level = (this.height - this.foot) / 2;
    return ([x, y]) => [this.width / 2 + (x - mx - dx) * sx * k, level - (y - my - dy) * sy * k];
  }

  toPlace([x, y]) {
    const [sx, sy] = this.scales,
      { k, x: dx, y: dy } = this.zoom;
    return [
      this.middle[0] + dx + (x - this.width / 2) / (sx * k),
      this.middle[1] + dy - (y - (this.height - this.foot) / 2) / (sy * k),
    ];
  }

  zoomBy(factor, pixel = [this.width / 2, this.height / 2]) {
    const { lens } = this,
      before = lens.toPlace(pixel);
    lens.zoom.k = clamp(lens.zoom.k * factor, 0.6, 60);
    lens.hold(before, pixel);
  }

  // Pans so that a place of the layout lies under a pixel.
  hold(place, pixel) {
    const now = this.toPlace(pixel);
    this.stopZoom();
    this.zoom.x += place[0] - now[0];
    this.zoom.y += place[1] - now[1];
    this.frame.redraw(this.frame.cards.filter((card) => card.lens === this));
  }

  zoomTo(places, most = Infinity) {
    const spans = [0, 1].map((axis) => extent(places.map((place) => place[axis]))),
      from = { ...this.zoom };
    const fits = spans.map(
      ([low, high], axis) =>
        [this.width - 110, this.height - 80][axis] / (this.scales[axis] * (high - low + 1e-3)),
    );
    const k = clamp(Math.min(...fits, most, 60 / (this.graph.spacing * Math.min(...this.scales))), 1, 60);
    const [x, y] = spans.map(([low, high], axis) => (k > 1 ? (low + high) / 2 - this.middle[axis] : 0));
    this.stopZoom();
    this.stopZoom = animate(this.graph.names.length > 1000 ? 1 : 450, (done) => {
      this.zoom = { k: from.k * (k / from.k) ** done, x: mix(from.x, x, done), y: mix(from.y, y, done) };
      this.frame.redraw(this.frame.cards.filter((card) => card.lens === this));
    });
  }

  placeOf(row) {
    return (this.lens === this ? this.graph : this.picture.slide).places[row];
  }

  neighbourhood(row) {
    const { edges } = this.graph;
    return new Set([row, ...edges.filter((_, k) => edges[k ^ 1] === row)]);
  }

  focusOn(row) {
    this.focus = row;
    this.lens.zoomTo([...this.neighbourhood(row)].map((each) => this.placeOf(each)));
  }

  points() {
    const { toPixel, share } = this,
      { slide } = this.picture;
    const own = this.graph.places.map((place, row) => toPixel(this.dragged.get(row) ?? place));
    if (!slide || !share) return own;
    const targets = slide.places.map(slide.onto_g ? this.frame.cards[0].toPixel : toPixel);
    return own.map((point, row) => pointOn(arc(point, targets[row], slide.onto_g ? 0 : 0.2), share));
  }

  computeMarks() {
    const { graph, picture, frame, lens, width, height } = this,
      shades = frame.heat.shades(this.side);
    const scale = Math.min(...lens.scales) * lens.zoom.k,
      spacing = graph.spacing * Math.sqrt(lens.scales[0] * lens.scales[1]) * lens.zoom.k;
    const lit = this.focus !== null ? this.neighbourhood(this.focus) : picture.lit && new Set(picture.lit);
    const ringed = [
      ...new Set([...picture.marked, frame.heat.source(this.side), this.pending, this.focus]),
    ].filter(Number.isInteger);
    const marks = marksOf({
      reserved: [
        [24 * frame.type, Math.min(width, 270 * frame.type)],
        [20 * frame.type + this.foot, textWidth(this.footnote().join(" "), 13 * frame.type, frame.state.theme.font)],
      ],
      graph,
      picture,
      width,
      height,
      scale,
      lit,
      ringed,
      pairs: this.pairs,
      degrees: this.degrees,
      moving: this.moving,
      points: this.points(),
      toPixel: this.toPixel,
      zoom: lens.zoom.k,
      area: width * height * lens.zoom.k ** 2,
      radius: vertexRadius(
        graph.names.length,
        Math.min(spacing, 0.27 * scale),
        Math.max(13 * frame.type, Math.min(width, height) / (graph.names.length > 16 ? 40 : 28)),
      ),
      isWarm: Boolean(shades),
      marked: this.focus ?? (picture.parts || picture.lit || shades ? null : picture.marked.at(-1)),
      muted: Boolean(picture.parts && picture.strokes.length),
      hidesStrokes: picture.slide?.onto_g === false && this.share > 0,
      classes: frame.classes[this.side],
      resolved: frame.resolved,
      theme: frame.state.theme,
      type: frame.type,
      ink: frame.ink,
    });
    if (shades) warm(marks, shades, frame.state.theme);
    return marks;
  }

  draw() {
    if (!this.picture || !this.painter || !this.width) return;
    if (this.wantsZoom) this.zoomTo(this.wantsZoom.map((row) => this.graph.places[row]));
    this.wantsZoom = null;
    this.seen = this.scales.map(
      (scale, axis) => [this.width, this.height][axis] / (2 * scale * Math.min(this.zoom.k, 1)),
    );
    this.painter.draw((this.marks = this.computeMarks()));
    const { k, x, y } = this.lens.zoom,
      { scale } = this.picture;
    this.showAll.hidden = k === 1 && !x && !y && this.focus === null;
    const [lead, rest] = this.footnote();
    this.note.replaceChildren(element("span", "", {}, lead), lead && rest ? ` ${rest}` : rest);
    this.note.dataset.leads = this.noteLeads;
    this.legend.hidden = !scale;
    if (scale)
      this.legend.replaceChildren(
        ...scaleLegend(
          this.frame.state.theme,
          scale[0],
          ...scale.slice(1).map((v) => String(+v.toPrecision(3))),
        ),
      );
    this.host.dataset.draws = Number(this.host.dataset.draws ?? 0) + 1;
  }

  get noteLeads() {
    return Boolean(this.picture.parts && this.picture.strokes.length);
  }

  // The pixels that a leading note takes from the graph, if it runs to more than one line.
  get overrun() {
    if (!this.noteLeads || !this.width) return 0;
    const { type, state } = this.frame,
      lines = wrapped(this.picture.note, 13 * type, this.width - 16, state.theme.font);
    return (lines.length - 1) * 28 * type;
  }

  // What the picture shows, and then what its other marks mean.
  footnote() {
    const { picture, graph, focus } = this,
      tally = new Map();
    for (const [, , name] of picture.groups ?? []) tally.set(name, (tally.get(name) ?? 0) + 1);
    const groups =
      tally.size && tally.size <= 3
        ? `Rings: probe group ${[...tally].map(([name, count]) => `${name} (${count})`).join(", ")}.`
        : "";
    const notes = picture.notes.map((note) => `${note[0].toUpperCase()}${note.slice(1)}.`);
    const lead = focus === null ? picture.note : `${graph.texts[focus]} and its neighbours.`;
    return [lead, [picture.key, this.frame.heat.isOn ? "" : groups, ...notes, graph.key].filter(Boolean).join(" ")];
  }

  recolour() {
    const shades = this.frame.heat.shades(this.side);
    if (!this.marks || !shades) return;
    warm(this.marks, shades, this.frame.state.theme);
    this.painter.recolour(this.marks);
  }
}

function extent(values) {
  return values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
}

function scaleLegend(theme, title, low, high) {
  const bar = element("i");
  bar.style.background = `linear-gradient(to right, ${theme.heatScale.map(([stop, colour]) => `${colour} ${100 * stop}%`)})`;
  return [element("b", "", {}, title), ...(low === high ? [`${low} everywhere`] : [low, bar, high])];
}
