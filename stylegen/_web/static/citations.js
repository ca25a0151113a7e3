// Shows, in the convert view, how each citation of a manuscript was changed, or why it was left.
import { added, capitalised, count, element, removed } from "./dom.js";

export const needsCheck = ({ warning }) => warning?.level === "doubt";

export function citationCard(citation) {
  const { source, text, before, after, place, warning } = citation;
  const kept = element("span", { class: `marked ${needsCheck(citation) ? "queried" : "noted"}` }, source);
  const change = text === null ? [kept] : [removed(source), added(text)];
  const verdict = text === null ? "Left as it was: " : "Check: ";
  const remark = warning && element("li", { class: warning.level, "data-code": warning.code },
    element("p", {}, element("b", {}, verdict), `${capitalised(warning.message)}${place ? ` (${place})` : ""}.`));
  return element("li", { class: "card numbered", "data-state": needsCheck(citation) ? "doubtful" : "" },
    element("p", { class: "line", dir: "auto" }, before, ...change, after),
    ...(remark ? [element("ul", { class: "remarks" }, remark)] : []));
}

export function citationSummary(citations) {
  const converted = citations.filter(({ text }) => text !== null).length;
  return `${count(converted, "citation")} converted, ${citations.filter(needsCheck).length || "none"} to check`;
}
