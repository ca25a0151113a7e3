// Lets a person edit a reference in the check view, split it in two, or join it to the next. Its italics are kept.
import { button, element } from "./dom.js";
import { PastedItalics } from "./pasted-italics.js";
import { cellsOf, runsOf, textOf } from "./text.js";

const isSpace = (cell) => /\s/.test(cell.character);

// A reference as the server takes it, without spaces at its ends.
function referenceOf(cells) {
  const kept = cells.slice(cells.findIndex((cell) => !isSpace(cell)), cells.findLastIndex((cell) => !isSpace(cell)) + 1);
  const italic = runsOf(kept.map((cell, place) => ({ ...cell, place })), (cell) => Boolean(cell.italic)).filter(([is]) => is);
  return { text: textOf(kept), italics: italic.map(([, run]) => ({ start: run[0].place, end: run.at(-1).place + 1 })) };
}

export const joined = (first, second) => referenceOf([...first, { character: " ", italic: false }, ...second]);

// Each line of the text area is one reference.
function referencesIn(area, italics) {
  const lines = runsOf(cellsOf({ text: area.value, italics: italics.runs() }), (cell) => cell.character === "\n");
  return lines.map(([, cells]) => cells).filter((cells) => !cells.every(isSpace)).map(referenceOf);
}

// `save` is given the references that take this one's place. `join` is null for the last of the list.
export function editorFor(cells, number, { save, join, close }) {
  const area = element("textarea", { "aria-label": `Text of reference ${number}`, spellcheck: "false", dir: "auto" });
  area.value = textOf(cells);
  const italics = new PastedItalics(area);
  italics.reset(cells.map((cell) => (cell.italic ? "i" : " ").repeat(cell.character.length)).join(""));
  const saveLines = () => save(referencesIn(area, italics));
  function split() {
    area.setRangeText("\n", area.selectionStart, area.selectionStart, "end");
    italics.follow(false);
    saveLines();
  }
  const joinEdited = () => join(referencesIn(area, italics));
  area.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) saveLines();
  });
  return element("div", { class: "reference-editor" }, area,
    element("p", { class: "hint" }, "Each line becomes one reference. With no text, it is removed."),
    element("div", { class: "buttons" },
      button("Save", saveLines, { class: "primary" }),
      button("Split at the cursor", split),
      ...(join ? [button("Join to the next", joinEdited)] : []),
      button("Cancel", close, { class: "quiet" })));
}
