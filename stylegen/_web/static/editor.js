// Lets the user of the parse view select words by mouse, touch or keyboard, and label them from a palette.
import { button, byId } from "./dom.js";

const palette = byId("palette");
let selection = null; // { line, anchor, head, start, end, onLabel }

function select(line, anchor, head, onLabel) {
  if (selection?.line !== line) clearSelection();
  const words = [...line.querySelectorAll(".word")];
  const [first, last] = [Math.min(anchor, head), Math.max(anchor, head)];
  words.forEach((word, index) => word.classList.toggle("selected", first <= index && index <= last));
  selection = { line, anchor, head, onLabel, start: +words[first].dataset.start, end: +words[last].dataset.end };
  byId("selected").textContent = `Label “${[...line.textContent].slice(selection.start, selection.end).join("")}” as`;
  palette.hidden = false;
}

export function clearSelection() {
  selection?.line.querySelectorAll(".selected").forEach((word) => word.classList.remove("selected"));
  selection = null;
  palette.hidden = true;
}

// `onLabel` is called with the start, the end and the label.
export function makeEditable(line, onLabel) {
  const words = () => [...line.querySelectorAll(".word")];
  line.addEventListener("click", (event) => {
    const dragged = getSelection();
    const inside = dragged.isCollapsed ? [] : words().filter((word) => overlaps(dragged.getRangeAt(0), word));
    const clicked = words().indexOf(event.target);
    if (inside.length) {
      select(line, words().indexOf(inside[0]), words().indexOf(inside.at(-1)), onLabel);
      dragged.removeAllRanges();
    } else if (clicked >= 0) {
      const extend = selection?.line === line && (event.shiftKey || selection.anchor === selection.head);
      select(line, extend ? selection.anchor : clicked, clicked, onLabel);
    } else if (event.target.matches("mark")) {
      const field = [...event.target.querySelectorAll(".word")];
      select(line, words().indexOf(field[0]), words().indexOf(field.at(-1)), onLabel);
    }
  });
  line.addEventListener("keydown", (event) => {
    const current = selection?.line === line ? selection : null;
    const [from, last] = [current?.head ?? -1, words().length - 1];
    const head = { ArrowRight: Math.min(from + 1, last), ArrowLeft: Math.max(from - 1, 0), Home: 0, End: last }[event.key];
    if (head !== undefined) select(line, event.shiftKey && current ? current.anchor : head, head, onLabel);
    else if (event.key === "Enter" && current) palette.querySelector("button").focus();
    else return;
    event.preventDefault();
  });
}

function overlaps(range, word) {
  const text = word.firstChild;
  const endsBefore = range.endContainer === text && range.endOffset === 0;
  const startsAfter = range.startContainer === text && range.startOffset === text.length;
  return range.intersectsNode(text) && !endsBefore && !startsAfter;
}

function finish(label) {
  const { line, start, end, onLabel } = selection;
  clearSelection();
  line.focus({ preventScroll: true });
  if (label !== undefined) onLabel(start, end, label);
}

export function startEditor(labels) {
  const buttons = [
    ...labels.filter((label) => label !== "marker").concat("marker")
      .map((label) => button(label, () => finish(label), { "data-label": label })),
    button("no label", () => finish(null)),
    button("cancel", () => finish()),
  ];
  byId("labels").append(...buttons);
  palette.addEventListener("keydown", (event) => {
    const at = buttons.indexOf(document.activeElement);
    const onward = [...buttons.slice(at + 1), ...buttons.slice(0, at + 1)];
    const byArrow = { ArrowRight: onward[0], ArrowLeft: onward.at(-2) }[event.key];
    (byArrow ?? onward.find((other) => other.textContent[0] === event.key))?.focus();
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && selection && finish());
}
