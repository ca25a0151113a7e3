// The view that puts a list or a manuscript into another style, and shows what was lost or is in doubt.
import { citationCard, citationSummary, needsCheck } from "./citations.js";
import { copy, listContent } from "./clipboard.js";
import { button, byId, capitalised, count, element } from "./dom.js";
import { connectEditions, knownAs, styleOptions } from "./picker.js";
import { download, get } from "./server.js";
import { cellsOf, covers, withMarks } from "./text.js";
import { View } from "./view.js";

const EXAMPLE = `\
[1] L. R. Rabiner, “A tutorial on hidden Markov models and selected applications in speech recognition,” Proc. IEEE, \
vol. 77, no. 2, pp. 257–286, 1989, doi: 10.1109/5.18626.
[2] T. S. Kuhn, The Structure of Scientific Revolutions, 2nd ed. Chicago, IL, USA: Univ. of Chicago Press, 1970.
[3] A. Vaswani et al., “Attention is all you need,” in Advances in Neural Information Processing Systems, 2017, \
pp. 5998–6008.
`;

let view, references;

const isDoubt = (warning) => warning.level === "doubt";
const isUnsorted = (warning) => warning.code === "unsorted";
// A message may end with advice for the command line.
const sentenceOf = ({ message }) => `${capitalised(message.replace(/; [^;]*--[a-z].*$/, ""))}.`;

function card(reference) {
  const warnings = reference.warnings.filter((warning) => !isUnsorted(warning));
  const classOf = (cell) => {
    const here = warnings.filter((warning) => warning.start !== null && covers(warning, cell.place));
    return here.some(isDoubt) ? "queried" : here.length ? "noted" : "";
  };
  const rows = warnings.toSorted((one, other) => isDoubt(other) - isDoubt(one)).map((warning) =>
    element("li", { class: warning.level, "data-code": warning.code },
      element("p", {}, element("b", {}, isDoubt(warning) ? "Check: " : "Note: "), sentenceOf(warning))));
  const original = element("details", reference.doubt ? { open: "" } : {},
    element("summary", {}, "As it was"), element("p", { dir: "auto" }, reference.source));
  return element("li", { class: "card numbered", "data-state": reference.doubt ? "doubtful" : "" },
    element("p", { class: "line", dir: "auto" }, ...withMarks(cellsOf(reference), classOf)),
    ...(rows.length ? [element("ul", { class: "remarks" }, ...rows)] : []),
    ...(reference.source === reference.text ? [] : [element("footer", {}, original)]));
}

// A notice with a button that sets some options, and converts again.
function offer(words, action, options) {
  function accept() {
    view.source.setOptions(options);
    view.form.requestSubmit();
  }
  return element("p", { class: "notice" }, `${words} `, button(action, accept));
}

function showOffers({ unconverted_citations: citations }) {
  const offers = [];
  if (citations) {
    const words = `Only the list is converted, and not the ${count(citations, "citation")} of it in the text.`;
    offers.push(offer(words, "Convert the whole manuscript", { manuscript: true }));
  }
  if (references.some(({ warnings }) => warnings.some(isUnsorted))) {
    offers.push(offer("This style sorts its list, and this one is out of order.", "Sort it", { sort: true }));
  }
  byId("offers").replaceChildren(...offers);
}

function showCitations(citations) {
  const [toCheck, others] = byId("citations").querySelectorAll("ol");
  byId("citations").hidden = !citations.length;
  toCheck.replaceChildren(...citations.filter(needsCheck).map(citationCard));
  others.replaceChildren(...citations.filter((citation) => !needsCheck(citation)).map(citationCard));
  byId("citations").querySelector("summary").textContent = `The ${others.children.length} that need no checking`;
}

function showFormats({ citations = [], is_word_file }) {
  const select = view.find(".format");
  select.querySelector("optgroup")?.remove();
  if (!citations.length) return;
  const tracked = is_word_file ? [new Option("Paper, with tracked changes", "tracked")] : [];
  const formats = [new Option("Paper", "copy"), ...tracked, new Option("Paper for pandoc, and .bib", "keys")];
  select.prepend(element("optgroup", { label: "The whole, not the list alone" }, ...formats));
  select.value = "copy";
}

function learntNotice({ csl, reproduced, examples, report }) {
  const save = () => download(new Blob([csl], { type: "application/xml" }), "learnt.csl");
  const summary = `No known style fits your example, so one was learnt. It reproduces ${reproduced} of its ${count(examples, "reference")}. `;
  const lines = report.split("\n").slice(1).map((line) => element("p", { dir: "auto" }, line));
  return element("div", { class: "notice learnt" },
    element("p", {}, summary, button("Download it as CSL", save)),
    element("details", {}, element("summary", {}, "What differs, and what was guessed"), ...lines));
}

function show(answer, editions) {
  references = answer.references;
  const doubtful = references.filter(({ doubt }) => doubt).length;
  const note = view.asked.like ? element("small", {}, " the style of your example") : "";
  const name = answer.learnt ? "a learnt style" : knownAs(editions, answer.style);
  view.find(".verdict h2").replaceChildren("In ", element("strong", {}, name), note);
  const ofCitations = answer.citations?.length ? `. ${citationSummary(answer.citations)}.` : "";
  view.find(".summary").textContent = `${count(references.length, "reference")}, ${doubtful || "none"} to check${ofCitations}`;
  showOffers(answer);
  showCitations(answer.citations ?? []);
  showFormats(answer);
  if (answer.learnt) byId("offers").prepend(learntNotice(answer.learnt));
  byId("converted").replaceChildren(...references.map(card));
  // An example's style need not be searched for again. The server does not keep a learnt one.
  if (!answer.learnt) view.asked = { ...view.asked, to: answer.style, like: null };
}

function request(fields) {
  const { style, edition, journal, like, sort, abbreviate, manuscript } = view.form.elements;
  const name = journal.value.trim().toLowerCase().replace(/^csl:/, "").replace(/[^\p{L}\d:]+/gu, "-");
  const target = { like: { like: like.value }, csl: { to: `csl:${name}` } }[style.value] ?? { to: edition.value };
  return { ...fields, ...target, sort: sort.checked, abbreviate: abbreviate.checked, manuscript: manuscript.checked };
}

// A journal's name and an example each have a field of their own.
function showTargetField() {
  const { style, journal, like } = view.form.elements;
  for (const [field, choice] of [[journal, "csl"], [like, "like"]]) {
    field.closest("label").hidden = field.disabled = style.value !== choice;
  }
}

async function suggestJournals() {
  byId("csl-names").replaceChildren(...(await get("csl-styles")).map((name) => new Option(name)));
}

// Makes a style such as "csl:nature" the target, and opens the view.
export function convertTo(name) {
  view.source.setOptions({ style: "csl", journal: name.replace(/^csl:/, "") });
  location.hash = "convert";
  view.askAgain();
}

export function startConverting(choices) {
  view = new View("convert", choices, { example: EXAMPLE, request, show: (answer) => show(answer, choices.editions) });
  const { style, journal } = view.form.elements;
  const [major, others] = styleOptions(choices.editions);
  style.prepend(major);
  style.append(others);
  style.value = "apa";
  connectEditions(view.form, choices.editions);
  style.addEventListener("input", showTargetField);
  showTargetField();
  journal.addEventListener("focus", () => view.attempt(suggestJournals), { once: true });
  view.onPress(".copy", (pressed) => copy(listContent(references.map(cellsOf)), pressed));
  view.onPress(".download", () => {
    const format = view.find(".format").value;
    return view.download("convert", { format }, format === "keys" ? "pandoc" : view.asked.to?.replaceAll(":", "-") ?? "learnt");
  });
  return view;
}
