// Holds a text as a cell for each character, since the server's offsets count code points and not code units.
import { element } from "./dom.js";

export const covers = ({ start, end }, place) => start <= place && place < end;

// `place` is the character's offset in the text that the server knows.
export function cellsOf({ text, italics = [] }) {
  return [...text].map((character, place) => ({ character, place, italic: italics.some((run) => covers(run, place)) }));
}

export const textOf = (cells) => cells.map((cell) => cell.character).join("");

// Neighbours for which `keyOf` gives one value, as [key, cells].
export function runsOf(cells, keyOf) {
  const runs = [];
  for (const cell of cells) {
    const key = keyOf(cell);
    if (runs.length && runs.at(-1)[0] === key) runs.at(-1)[1].push(cell);
    else runs.push([key, [cell]]);
  }
  return runs;
}

export function withItalics(cells) {
  const runs = runsOf(cells, (cell) => cell.italic);
  return runs.map(([italic, run]) => (italic ? element("i", {}, textOf(run)) : textOf(run)));
}

// The text, with a mark of the class that `classOf` gives a cell, if it gives one.
export function withMarks(cells, classOf) {
  return runsOf(cells, classOf).flatMap(([name, run]) =>
    name ? [element("span", { class: `marked ${name}` }, ...withItalics(run))] : withItalics(run));
}
