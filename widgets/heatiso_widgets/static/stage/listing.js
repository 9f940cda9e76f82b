// The list beside the graphs: the edits that turn G into H, or the mapping.

const MOST_PAIRS = 300;

function editsList(frame, { edits, unlisted }) {
  const items = edits.map(({ text, sign, colour, rows }) => {
    const mark = element("b", "", {}, sign),
      item = element("button", "edit", { type: "button", title: "Zoom to this edit" }, mark, text);
    mark.style.background = colour;
    item.onclick = () => {
      for (const other of items) other.ariaPressed = other === item;
      const [g, h] = frame.cards;
      h.stopSlide();
      h.setShare(1);
      g.zoomTo(
        frame.cards.flatMap((card, side) => rows[side].map((row) => card.placeOf(row))),
        8,
      );
      frame.cards.forEach((card, side) => (card.picture = { ...card.picture, marked: rows[side] }));
    };
    return item;
  });
  return [
    ...items,
    unlisted
      ? element("p", "note", {}, `And ${unlisted.toLocaleString("en")} more, which hi.diff lists.`)
      : "",
  ];
}

function mappingList(frame, { partners }) {
  const [g, h] = frame.state.graphs.map(({ names }) => names),
    body = element("tbody"),
    rest = element("p", "note");
  const search = element("input", "search", {
    type: "search",
    placeholder: "Search",
    ariaLabel: "Search the mapping",
    oninput: fill,
  });

  function fill() {
    const wanted = search.value.trim().toLowerCase();
    const rows = [...g.keys()].filter((row) =>
      [g[row], h[partners[row]]].some((name) => name.toLowerCase().includes(wanted)),
    );
    body.replaceChildren(
      ...rows.slice(0, MOST_PAIRS).map((row) => {
        const show = () => {
          frame.find(1, partners[row]);
          frame.find(0, row);
        };
        const onkeydown = ({ key }) => key === "Enter" && show();
        return element(
          "tr",
          "pair",
          { tabIndex: 0, onclick: show, onkeydown },
          ...[g[row], "↦", h[partners[row]]].map((text) => element("td", "", {}, text)),
        );
      }),
    );
    rest.textContent =
      rows.length > MOST_PAIRS
        ? `${MOST_PAIRS} of ${rows.length.toLocaleString("en")} pairs. Search for the others.`
        : rows.length
          ? ""
          : "No vertex has such a name.";
  }

  function save() {
    const cell = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const lines = ["G,H", ...g.map((name, row) => `${cell(name)},${cell(h[partners[row]])}`)];
    download("mapping.csv", new Blob([`${lines.join("\r\n")}\r\n`], { type: "text/csv" }));
  }

  fill();
  const head = element(
    "thead",
    "",
    {},
    element("tr", "", {}, ...["G", "", "H"].map((text) => element("th", "", {}, text))),
  );
  return [
    element("div", "choices", {}, search, button("Save CSV", "Save the whole mapping", save)),
    element("table", "table", {}, head, body),
    rest,
  ];
}

// `html` and `witness` come escaped from Python.
function listingOf(frame, listing) {
  if (listing.html) return element("div", "list", { innerHTML: listing.html });
  const parts = listing.partners
    ? mappingList(frame, listing)
    : listing.edits
      ? editsList(frame, listing)
      : [];
  const witness = listing.witness ? element("div", "", { innerHTML: listing.witness }) : "";
  return element("div", "list", {}, witness, element("p", "lead", {}, listing.sentence), ...parts);
}
