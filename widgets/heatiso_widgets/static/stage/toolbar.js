// The buttons and the timeline, and under them the sentence that says what happened.

const MILLISECONDS_BETWEEN_MOVES = 80;

function timeline(frame) {
  let held = false,
    timer = null;
  const track = element("div"),
    input = slider("Timeline", () => {
      paint();
      timer ??= setTimeout(() => {
        timer = null;
        frame.send("go", { position: input.valueAsNumber });
      }, MILLISECONDS_BETWEEN_MOVES);
    });
  const paint = () => track.style.setProperty("--done", `${(100 * input.value) / Math.max(input.max, 1)}%`);
  input.addEventListener("pointerdown", () => (held = true));
  for (const type of ["pointerup", "pointercancel", "blur"])
    input.addEventListener(type, () => (held = false));

  function update({ position, count, ticks }) {
    input.max = Math.max(count - 1, 0);
    if (!held && timer === null) input.value = position;
    track.replaceChildren(
      ...ticks.map((tick) => element("i", "", { style: `left:${(100 * tick) / input.max}%` })),
    );
    paint();
  }
  return { el: element("div", "timeline", {}, track, input), update };
}

// `extras` are the buttons at the right-hand end.
function toolbar(frame, extras) {
  const mover = (name, tip, action, fields) => button(name, tip, () => frame.send(action, fields));
  const moves = [
    mover("Restart", "Show the first step again (Home)", "go", { position: 0 }),
    mover("Back", "Show the step before (←)", "back"),
    mover("Step", "Carry out the next stage (→)", "step"),
    mover("Next round", "Go on to the next partition (↓)", "round"),
    mover("Run", "Go on to the verdict (Space)", "run"),
    mover("Stop", "Pause here. No work is lost (Space)", "stop"),
  ];
  moves[2].classList.add("mod-primary");
  const line = timeline(frame),
    counter = element("span", "counter");
  const present = button("Present", "Fill the screen, with large type", () =>
    frame.present(!frame.isPresenting),
  );
  const transport = element("div", "transport", {}, element("div", "group", {}, ...moves), line.el, counter);

  function update(controls) {
    const { position, count, finished, open, branches } = controls,
      atEnd = finished && position >= count - 1;
    transport.hidden = !branches.length;
    moves[1].disabled = position <= 0;
    for (const move of moves.slice(2, 5)) move.disabled = atEnd;
    line.update(controls);
    const [number, total] = [controls.number ?? position + 1, controls.total ?? count].map((each) =>
      each.toLocaleString("en"),
    );
    if (position >= 0) setText(counter, `step ${number} of ${total}${finished ? "" : " so far"}`);
    for (const extra of extras) if (extra.ariaExpanded) extra.ariaExpanded = extra.textContent === open;
    setText(present, frame.isPresenting ? "Leave" : "Present");
  }
  return {
    el: element(
      "div",
      "toolbar",
      { role: "toolbar", ariaLabel: "Steps" },
      transport,
      element("div", "group", {}, ...extras, present),
    ),
    update,
  };
}

// A "not isomorphic" leads with its evidence. The run's own proof follows in smaller type.
function captionParts({ caption, proof = "" }) {
  return [caption.slice(0, caption.length - proof.length), proof];
}

function story(frame) {
  const caption = element("p", "caption", { ariaLive: "polite" }),
    error = element("p", "error", { role: "alert" });
  const line = element("button", "line", {
    type: "button",
    title: "Show the algorithm",
    onclick: () => frame.toggle("Algorithm"),
  });
  const [round, badge, meter] = [element("span"), element("span", "badge"), element("p", "meter")];
  const next = button("", "", () => frame.send("view", { view: "difference" }));
  next.classList.add("mod-primary");
  const standing = element("div", "standing", {}, badge, round, next);
  const el = element("div", "story", {}, line, caption, standing, meter, error);

  function update({ controls, status }) {
    const { verdict, progress, activity } = controls;
    el.hidden = !controls.caption && !controls.error;
    el.dataset.tone = controls.tone ?? "";
    const [lead, proof] = captionParts(controls),
      length = lead.length + 0.25 * proof.length;
    if (caption.textContent !== controls.caption)
      caption.replaceChildren(element("span", "", {}, lead), element("small", "", {}, proof));
    caption.dataset.length = length > 230 ? "very long" : length > 165 ? "long" : "";
    line.hidden = !controls.line;
    setText(line, `line ${controls.line}\n${controls.stage}`);
    standing.hidden = !controls.standing;
    setText(badge, verdict ? verdict.replace("_", " ") : activity ? "running" : "paused");
    badge.dataset.tone = verdict || activity;
    next.hidden = !verdict || status?.view === "difference";
    setText(next, verdict === "isomorphic" ? "Show the mapping" : "Show the difference");
    round.hidden = !next.hidden;
    setText(round, controls.standing ?? "");
    meter.hidden = !progress;
    if (progress)
      meter.replaceChildren(
        element("progress", "", progress[2] ? { max: progress[2], value: progress[1] } : {}),
        progress[0],
      );
    error.hidden = !controls.error;
    setText(error, controls.error);
  }
  return { el, update };
}
