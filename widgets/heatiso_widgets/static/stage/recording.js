// Answers the frame from a recorded run, in the exported page.

const { graphs, plainTexts, frames, shelf, theme, listing, difference } = JSON.parse(
  document.getElementById("recording").textContent,
);
const TABS = ["Classes", "Algorithm"],
  MILLISECONDS_A_STEP = 900,
  last = frames.length - 1;
const address = new URLSearchParams(location.hash.slice(1));
const ticks =
  frames.length > 250 ? [] : [...frames.keys()].filter((k) => k && frames[k].round !== frames[k - 1].round);
const chosen = {
  position: 0,
  view: "classes",
  open: "",
  label: 0,
  sources: [null, null],
  picked: null,
  timer: null,
};
let shownGraphs = graphs;

function classesAt(position) {
  const classes = graphs.map(({ names }) => names.map(() => 0));
  for (const { changes } of frames.slice(0, position + 1)) {
    shelf[changes].forEach(([rows, numbers], side) =>
      rows.forEach((row, k) => (classes[side][row] = numbers[k])),
    );
  }
  return classes;
}

function picturesAt(position) {
  const { view, picked } = chosen,
    classes = classesAt(position);
  return ((view === "difference" && difference) || frames[position].pictures).map((place, side) => {
    const picture = Object.fromEntries(
      Object.entries(shelf[place]).map(([name, value]) => [name, shelf[value]]),
    );
    Object.assign(picture, {
      classes: classes[side],
      gadgets: picture.gadgets.map((gadget) => shelf[gadget]),
    });
    if (view === "heat") {
      const gadgets = picture.gadgets.filter(({ kind }) => kind !== "probe");
      return {
        ...picture,
        gadgets,
        marked: [],
        halo: [],
        rings: [],
        tags: [],
        strokes: [],
        zoom: [],
        note: "",
        key: "",
        lit: null,
        parts: null,
        slide: null,
      };
    }
    return picked?.side === side ? { ...picture, marked: [...picture.marked, picked.row] } : picture;
  });
}

function show() {
  const { position, view, open, label, sources, timer } = chosen,
    now = frames[position],
    pictures = picturesAt(position);
  const tab = open && { html: shelf[now.tabs[TABS.indexOf(open)]].map((piece) => shelf[piece]).join("") };
  frame.update({
    theme,
    pictures,
    graphs: shownGraphs,
    listing: tab || (view === "difference" ? listing : null),
    controls: {
      ...now,
      position,
      ticks,
      open,
      count: frames.length,
      total: frames[last].number,
      finished: true,
      activity: timer ? "running" : "",
      error: "",
      branches: [""],
      tabs: TABS,
    },
    status: {
      view,
      label,
      opening: 0,
      labels: plainTexts ? [...Object.keys(graphs[0].details), "name"] : [],
      selection: "",
      offers: [],
      sources: sources.map((row, side) => row ?? pictures[side].cliques.at(-1)?.[0] ?? null),
    },
  });
}

function go(position) {
  chosen.position = clamp(position, 0, last);
  if (chosen.position < last && chosen.view === "difference") chosen.view = "classes";
}

function stop() {
  chosen.timer = clearInterval(chosen.timer);
}

function select({ side, row }) {
  chosen.sources[side] = row;
  chosen.picked = { side, row };
}

const MOVES = {
  go: ({ position }) => go(position),
  back: () => go(chosen.position - 1),
  step: () => go(chosen.position + 1),
  round: () =>
    go((frames.findIndex(({ round }) => round > frames[chosen.position].round) + 1 || last + 1) - 1),
  end: () => go(last),
  stop,
  run() {
    chosen.timer = setInterval(() => {
      go(chosen.position + 1);
      if (chosen.position === last) stop();
      show();
    }, MILLISECONDS_A_STEP);
  },
  view({ view }) {
    Object.assign(chosen, { view, open: "" }, view === "difference" && { position: last });
  },
};
const CHOICES = {
  select,
  click: select,
  open: ({ name }) => Object.assign(chosen, { open: name, view: "classes" }),
  label({ number }) {
    chosen.label = number;
    shownGraphs = shownGraphs.map((graph, side) => ({
      ...graph,
      texts: number ? plainTexts[side] : graphs[side].texts,
      briefNames: number ? null : graphs[side].briefNames,
    }));
  },
  move({ side, places: [[row, ...place]] }) {
    shownGraphs = shownGraphs.with(side, {
      ...shownGraphs[side],
      places: shownGraphs[side].places.with(row, place),
    });
  },
};

function receive(message) {
  if (MOVES[message.do]) stop();
  (MOVES[message.do] ?? CHOICES[message.do])?.(message);
  show();
}

function tools(frame) {
  const page = document.documentElement;
  const flip = () => (page.dataset.theme = getComputedStyle(page).colorScheme === "dark" ? "light" : "dark");
  const save = (format) =>
    button(`Save ${format.toUpperCase()}`, "Both graphs with their caption", () =>
      savePicture(frame, format),
    );
  return [
    save("svg"),
    save("png"),
    Object.assign(button("◐", "Switch between light and dark", flip), {
      ariaLabel: "Switch between light and dark",
    }),
  ];
}

const frame = new Frame(document.getElementById("parts"), receive, { tools });
for (const card of frame.cards) card.painter = svgPainter(card.host);
if (address.has("theme")) document.documentElement.dataset.theme = address.get("theme");
go(frames.findIndex(({ number }) => number >= Number(address.get("step"))));
if (["heat", "difference"].includes(address.get("show"))) MOVES.view({ view: address.get("show") });
show();
frame.attach();
if (top === self) frame.root.focus();
