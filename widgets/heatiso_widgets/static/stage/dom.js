// Small helpers for the scripts of this folder, which are joined into one module.

const SIDES = ["G", "H"];
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const mix = (from, to, share) => from + (to - from) * share;
const prefersStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
const escaped = (text) => String(text).replace(/[&<>"$%]/g, (sign) => `&#${sign.charCodeAt(0)};`);

// An element with the class heatiso-<style>. Children that are strings stay text.
function element(tag, style, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  if (style) made.classList.add(`heatiso-${style}`);
  made.append(...children);
  return made;
}

function button(name, title, onclick) {
  return element("button", "", { className: "jupyter-button", type: "button", title, onclick }, name);
}

function slider(name, oninput, properties = {}) {
  const input = element("input", "slider", { type: "range", ariaLabel: name, min: 0, ...properties });
  input.addEventListener("input", () => oninput(input.valueAsNumber));
  return input;
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

// Fills a menu, and leaves it alone if it is up to date, so that an open menu stays open.
function setOptions(menu, texts, chosen) {
  if (menu.dataset.texts !== JSON.stringify(texts)) {
    menu.dataset.texts = JSON.stringify(texts);
    menu.replaceChildren(...texts.map((text) => new Option(text)));
  }
  menu.selectedIndex = chosen;
}

// Calls `draw` with a share that eases from 0 to 1, and gives a function that ends the motion.
function animate(milliseconds, draw) {
  let began, request;
  function next(now) {
    began ??= now;
    const share = Math.min((now - began) / milliseconds, 1);
    if (share < 1) request = requestAnimationFrame(next);
    draw(share * share * (3 - 2 * share));
  }
  if (prefersStill()) draw(1);
  else request = requestAnimationFrame(next);
  return () => cancelAnimationFrame(request);
}

function channels(colour) {
  return [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
}

// Black or white, whichever reads better on this fill.
function inkOn(colour) {
  const [red, green, blue] = channels(colour);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 135 ? "#14171c" : "#ffffff";
}

// The colour at a share of the way along a scale of [share, colour] stops.
function colourAt(scale, share) {
  share = clamp(share || 0, 0, 1);
  const next = Math.max(
    scale.findIndex(([stop]) => stop >= share),
    1,
  );
  const [[start, from], [end, to]] = scale.slice(next - 1, next + 1);
  const mixed = channels(from).map((value, k) =>
    mix(value, channels(to)[k], (share - start) / (end - start)),
  );
  return `#${mixed.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

// A, B, … Z, AA, as the solver names its classes.
function className(number) {
  return (
    (number >= 26 ? className(Math.floor(number / 26) - 1) : "") + String.fromCharCode(65 + (number % 26))
  );
}
