// The view that sets each reference beside its record, and offers a corrected copy of a .bib file.
import { added, byId, capitalised, element, removed } from "./dom.js";
import { download } from "./server.js";
import { View } from "./view.js";

const EXAMPLE = `\
Shannon, C. E. (1949). A mathematical theory of communication. Bell System Technical Journal, 27(3), 379–423.
Rabiner, L. R. (1989). A tutorial on hidden Markov models and selected applications in speech recognition. \
Proc. IEEE, 77(2), 257–286.
Bell, J. (2010). Teaching by example. Harrow Press.
`;
const VERDICTS = { confirmed: "confirmed", differs: "differs", "not-found": "not found", "not-checked": "not checked" };
const FIELD_NAMES = { booktitle: "venue", number: "issue", doi: "DOI", url: "URL", eprint: "arXiv number", pmid: "PubMed number" };

let view, fixed;

const nameOf = (field) => capitalised(FIELD_NAMES[field] ?? field);
const shown = (value) => value.replaceAll("--", "–");
const remark = (...children) => element("li", {}, element("p", { dir: "auto" }, ...children));

function differenceRow({ field, given, found, explanation }) {
  return remark(element("b", {}, `${nameOf(field)}: `), ...(explanation ? [explanation, element("br")] : []),
    removed(shown(given)), ...(found ? [" ", added(shown(found))] : []));
}

function recordDetails({ ids, fields, source }) {
  const rows = Object.entries(fields).flatMap(([field, value]) =>
    [element("dt", {}, nameOf(field)), element("dd", { dir: "auto" }, shown(value))]);
  const others = ids.length > 1 ? [element("dt", {}, "Other versions"), element("dd", {}, ids.slice(1).join(", "))] : [];
  return element("footer", {}, element("details", {}, element("summary", {}, `The record, from ${source}`),
    element("dl", {}, ...rows, ...others)));
}

function card({ text, verdict, retracted, match, differences, notes, changes }, place) {
  const additions = changes.filter(({ before }) => !before).map(({ field }) => FIELD_NAMES[field] ?? field);
  const rows = [...differences.map(differenceRow), ...notes.map((note) => remark(note))];
  if (additions.length) rows.push(remark(`The corrected copy adds: ${additions.join(", ")}.`));
  const badge = (name, words) => element("b", { class: `badge ${name}` }, capitalised(words));
  const state = retracted ? "retracted" : verdict === "confirmed" ? "" : verdict;
  return element("li", { class: "card numbered", "data-state": state },
    element("h3", {}, String(place + 1)),
    element("p", { class: "badges" }, ...(retracted ? [badge("retracted", "retracted"), " "] : []), badge(verdict, VERDICTS[verdict])),
    element("p", { class: "line", dir: "auto" }, text),
    ...(rows.length ? [element("ul", { class: "remarks" }, ...rows)] : []),
    ...(match ? [recordDetails(match)] : []));
}

function show(answer) {
  const { references } = answer;
  const having = (test) => references.filter(test).length;
  const totals = Object.entries({ ...VERDICTS, differs: "with differences" })
    .map(([name, words]) => [having(({ verdict }) => verdict === name), words]);
  const parts = [...totals.slice(1), [having(({ retracted }) => retracted), "retracted"]].filter(([number]) => number);
  fixed = answer.fixed;
  view.find(".verdict h2").replaceChildren(element("strong", {}, `${totals[0][0]} of ${references.length}`), " confirmed");
  view.find(".summary").textContent = parts.map((part) => part.join(" ")).join(", ") || "Nothing differs from its record";
  view.find(".actions").hidden = !having(({ changes }) => changes.length);
  byId("not-found-hint").hidden = !having(({ verdict }) => verdict === "not-found");
  byId("verified").replaceChildren(...references.map(card));
}

function describeSources({ sources, is_online }) {
  if (!sources.length) return "This server has nowhere to look. Start it with stylegen serve --catalogue FILE, or with --online.";
  return `References are looked up in ${sources.join("; ")}. ${is_online ? "Their text is sent to those services." : "Nothing is sent elsewhere."}`;
}

export function startVerifying(choices) {
  view = new View("verify", choices, { example: EXAMPLE, show });
  byId("sources").textContent = describeSources(choices);
  byId("sources").className = choices.sources.length ? "hint" : "notice";
  view.onPress(".download", () => {
    const stem = view.asked.file?.name.replace(/\.\w+$/, "") ?? "references";
    download(new Blob([fixed], { type: "application/x-bibtex" }), `${stem}-fixed.bib`);
  });
  return view;
}
