// Writes as many names as there is room for, the most important first.

const CELL = 3,
  MOST_NAMES = 110;
const ruler = document.createElement("canvas").getContext("2d"),
  widths = new Map();

function textWidth(text, size, font) {
  if (!widths.has(text)) {
    ruler.font = `100px ${font}`;
    widths.set(text, ruler.measureText(text).width / 100);
  }
  return widths.get(text) * size;
}

function wrapped(text, size, width, font) {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (textWidth(longer, size, font) > 0.96 * width && lines.at(-1)) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

// Which parts of a picture are taken, as a grid of cells.
class Room {
  constructor(width, height) {
    [this.columns, this.rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  bounds(x, y, width, height) {
    return [x - width / 2, x + width / 2, y - height / 2, y + height / 2].map((edge) =>
      Math.floor(edge / CELL),
    );
  }

  // How many cells of a box are taken. A box that leaves the picture counts as Infinity.
  overlap(...box) {
    const [left, right, top, bottom] = this.bounds(...box);
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return Infinity;
    let count = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) count += this.cells[row * this.columns + column];
    }
    return count;
  }

  take(...box) {
    const [left, right, top, bottom] = this.bounds(...box);
    if (right < 0 || left >= this.columns) return;
    for (let row = Math.max(top, 0); row <= Math.min(bottom, this.rows - 1); row++) {
      this.cells.fill(
        1,
        row * this.columns + Math.max(left, 0),
        row * this.columns + Math.min(right + 1, this.columns),
      );
    }
  }
}

// Each wish is a text that belongs `gap` pixels from its point. One that `must` appear always does.
function placeTexts(wishes, room, font) {
  const placed = [];
  for (const { x, y, gap, must, below, ...text } of wishes) {
    if (placed.length >= MOST_NAMES && !must) continue;
    const width = textWidth(text.text, text.size, font) * (text.bold ? 1.12 : 1) + 2,
      height = text.size * 0.9;
    const [across, down] = [gap + width / 2 + CELL, (gap + height / 2 + CELL) * (below ? 1 : -1)];
    const slanted = [1, -1].flatMap((up) =>
      [1, -1].map((way) => [way * (across - 0.4 * gap - 1), up * 0.7 * down]),
    );
    let best,
      least = must ? Infinity : 1;
    for (const [dx, dy] of gap ? [[0, down], [across, 0], [-across, 0], [0, -down], ...slanted] : [[0, 0]]) {
      const overlap = room.overlap(x + dx, y + dy, width, height);
      if (overlap < least) [best, least] = [{ x: x + dx, y: y + dy }, overlap];
      if (!least) break;
    }
    if (!best) continue;
    room.take(best.x, best.y, width + 4, height + 2);
    placed.push({ ...text, ...best });
  }
  return placed;
}
