// The view that prints a list in another style, and shows what was lost or is in doubt.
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

function sortNotice() {
  function sort() {
    view.source.setOptions({ sort: true });
    view.form.requestSubmit();
  }
  return element("p", { class: "notice" }, "This style sorts its list, and this one is out of order. ", button("Sort it", sort));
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
  view.find(".summary").textContent = `${count(references.length, "reference")}, ${doubtful || "none"} to check`;
  byId("unsorted").replaceChildren(...(references.some(({ warnings }) => warnings.some(isUnsorted)) ? [sortNotice()] : []));
  if (answer.learnt) byId("unsorted").prepend(learntNotice(answer.learnt));
  byId("converted").replaceChildren(...references.map(card));
  // An example's style need not be searched for again. The server does not keep a learnt one.
  if (!answer.learnt) view.asked = { ...view.asked, to: answer.style, like: null };
}

function request(fields) {
  const { style, edition, journal, like, sort, abbreviate } = view.form.elements;
  const name = journal.value.trim().toLowerCase().replace(/^csl:/, "").replace(/[^\p{L}\d:]+/gu, "-");
  const target = { like: { like: like.value }, csl: { to: `csl:${name}` } }[style.value] ?? { to: edition.value };
  return { ...fields, ...target, sort: sort.checked, abbreviate: abbreviate.checked };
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
  view.onPress(".download", () =>
    view.download("convert", { format: view.find(".format").value }, view.asked.to?.replaceAll(":", "-") ?? "learnt"));
  return view;
}
