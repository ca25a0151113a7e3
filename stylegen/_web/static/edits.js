// Applies a finding's edits for the check view, as the server does when it writes the fixed list.
import { added, element, removed, spoken } from "./dom.js";
import { cellsOf, covers, textOf, withItalics } from "./text.js";

const CONTEXT = 24;

const inOrder = (edits) => edits.toSorted((one, other) => one.start - other.start || one.end - other.end);
const changesText = (edit) => edit.replacement !== null;

// New text is italic as its edit says, or as what it replaces, or as both of its neighbours.
function newCells({ start, end, replacement, italic }, cells) {
  const models = start < end ? cells.slice(start, end) : [cells[start - 1], cells[start]];
  const font = italic ?? models.every((cell) => cell?.italic);
  return [...replacement].map((character) => ({ character, italic: font, isEdited: true }));
}

function withFonts(reference, edits) {
  return cellsOf(reference).map((cell) => {
    const edit = edits.findLast((one) => !changesText(one) && covers(one, cell.place));
    return edit ? { ...cell, italic: Boolean(edit.italic), isEdited: true } : cell;
  });
}

export function edited(reference, edits) {
  const cells = withFonts(reference, inOrder(edits));
  const pieces = [];
  let position = 0;
  for (const edit of inOrder(edits).filter(changesText)) {
    pieces.push(cells.slice(position, edit.start), newCells(edit, cells));
    position = edit.end;
  }
  return [...pieces.flat(), ...cells.slice(position)];
}

function shownEdit(edit, cells) {
  const old = cells.slice(edit.start, edit.end);
  if (!changesText(edit)) {
    const restyled = withItalics(old.map((cell) => ({ ...cell, italic: edit.italic })));
    return [element("ins", {}, spoken(edit.italic ? " set in italics " : " set upright "), ...restyled)];
  }
  return [
    ...(old.length ? [removed(...withItalics(old))] : []),
    ...(edit.replacement ? [added(...withItalics(newCells(edit, cells)))] : []),
  ];
}

// "Sleep" for "sleep" is easier to read, and to hear, than "S" for "s". Two edits of one word stay as they are.
function asWholeWord(edit, edits, cells) {
  const isLetter = (place) => /[\p{L}\p{M}]/u.test(cells[place]?.character ?? "");
  if (edit.end - edit.start !== 1 || !isLetter(edit.start) || !edit.replacement) return edit;
  let { start, end } = edit;
  while (isLetter(start - 1)) start--;
  while (isLetter(end)) end++;
  if (edits.some((other) => other !== edit && other.start < end && start < other.end)) return edit;
  const replacement = textOf(cells.slice(start, edit.start)) + edit.replacement + textOf(cells.slice(edit.end, end));
  return { ...edit, start, end, replacement };
}

// The edits with some words around them: what goes is struck out, and what comes is underlined.
export function preview(reference, edits) {
  const cells = cellsOf(reference);
  const sorted = inOrder(edits.map((edit) => asWholeWord(edit, edits, cells)));
  const isSpace = (place) => cells[place].character === " ";
  let position = Math.max(sorted[0].start - CONTEXT, 0);
  while (position > 0 && position < sorted[0].start && !isSpace(position - 1)) position++;
  const parts = position ? ["…"] : [];
  for (const edit of sorted) {
    if (edit.start < position && !changesText(edit)) continue;
    parts.push(...withItalics(cells.slice(position, edit.start)), ...shownEdit(edit, cells));
    position = Math.max(position, edit.end);
  }
  let end = Math.min(position + CONTEXT, cells.length);
  while (end > position && end < cells.length && !isSpace(end)) end--;
  return [...parts, ...withItalics(cells.slice(position, end)), end < cells.length ? "…" : ""];
}
