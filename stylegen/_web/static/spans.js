// Shows a labelled reference as coloured words. The server's offsets count code points, not JavaScript's code units.
import { element } from "./dom.js";

const TOKEN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{M}]+|\p{N}+|\s+|./gsu;
const UNSURE_BELOW = 0.6;

// The places where a word, a span or a run of italics begins or ends.
function edges({ text, spans, italics = [] }) {
  const found = new Set([0, ...[...spans, ...italics].flatMap(({ start, end }) => [start, end])]);
  let position = 0;
  for (const [token] of text.matchAll(TOKEN)) found.add((position += [...token].length));
  return [...found].sort((first, second) => first - second);
}

export function colouredWords(reference) {
  const characters = [...reference.text];
  const places = edges(reference);
  const marks = new Map();
  const line = document.createDocumentFragment();
  for (let index = 1; index < places.length; index++) {
    const [start, end] = [places[index - 1], places[index]];
    const covers = (extent) => extent.start <= start && start < extent.end;
    const text = characters.slice(start, end).join("");
    const span = reference.spans.find(covers);
    if (span && !marks.has(span)) {
      const mark = element("mark", { "data-label": span.label });
      mark.classList.toggle("unsure", reference.confidences?.[span.label] < UNSURE_BELOW);
      marks.set(span, line.appendChild(mark));
    }
    const tag = reference.italics?.some(covers) ? "i" : "span";
    const word = element(tag, { class: text.trim() ? "word" : "space", "data-start": start, "data-end": end }, text);
    (marks.get(span) ?? line).append(word);
  }
  return line;
}

export function spokenFields({ text, spans }) {
  const characters = [...text];
  return spans.map(({ label, start, end }) => `${label}: ${characters.slice(start, end).join("")}`).join("; ");
}

// The spans after a stretch of text takes a label, or none.
export function relabel({ text, spans }, start, end, label) {
  const characters = [...text];
  const isSeparator = (place) => /[\s,;:]/.test(characters[place]);
  const pieces = label ? [{ label, start, end }] : [];
  for (const span of spans) {
    const before = { ...span, end: Math.min(span.end, start) };
    const after = { ...span, start: Math.max(span.start, end) };
    if (span.label !== label) {
      while (before.end < span.end && before.end > before.start && isSeparator(before.end - 1)) before.end--;
      while (after.start > span.start && after.start < after.end && /[\s,;:.]/.test(characters[after.start])) after.start++;
    }
    pieces.push(...[before, after].filter((piece) => piece.start < piece.end));
  }
  const joined = [];
  for (const piece of pieces.sort((first, second) => first.start - second.start)) {
    const last = joined.at(-1);
    const touches = last?.label === piece.label && !/[\p{L}\p{N}]/u.test(characters.slice(last.end, piece.start).join(""));
    if (touches && piece.label === label) last.end = piece.end;
    else joined.push(piece);
  }
  return joined;
}
