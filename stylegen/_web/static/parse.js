// The view that parses references and lets a person correct them.
import { announce, button, byId, count, element } from "./dom.js";
import { clearSelection, makeEditable, startEditor } from "./editor.js";
import { labelled, showExport, startExport } from "./export.js";
import { showMatches } from "./match.js";
import { knownAs } from "./picker.js";
import { post } from "./server.js";
import { colouredWords, relabel, spokenFields } from "./spans.js";
import { View } from "./view.js";

const EXAMPLE = `References

[1] L. R. Rabiner, “A tutorial on hidden Markov models and
selected applications in speech recognition,” Proc. IEEE,
vol. 77, no. 2, pp. 257–286, 1989, doi: 10.1109/5.18626.
[2] J. Lafferty, A. McCallum, and F. Pereira, “Condi-
tional random fields: Probabilistic models for segmenting
and labeling sequence data,” in Proc. ICML, 2001, pp. 282–
289.
[3] T. S. Kuhn, The Structure of Scientific Revolutions,
2nd ed. Chicago, IL, USA: Univ. of Chicago Press, 1970.
[4] O. Patashnik, BibTeXing, documentation, 8 Feb. 88
`;

const BST_FILES_SHOWN = 4;

let view;
let kindNames;
let references = [];
let matches = null;

function showSummary() {
  const doubtful = references.filter((reference) => reference.doubtful).length;
  view.find(".summary").textContent = `${count(references.length, "reference")}, ${doubtful || "none"} doubtful`;
  showExport(references);
}

const keep = () => view.keep({ references, matches });

function fieldList({ type, fields }) {
  const rows = [["entry type", type], ...Object.entries(fields)];
  return element("dl", {}, ...rows.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
}

function certaintyOf({ checked, stored, confidence }) {
  if (checked) return "";
  return stored?.is_whole ? " from the document’s own record" : ` ${Math.min(Math.round(100 * confidence), 99)}% sure`;
}

// `parsed` is the reference as the server gave it, which Undo brings back.
function card(parsed, index) {
  const name = `Reference ${index + 1}`;
  const line = element("p", { class: "line", tabindex: 0, dir: "auto", role: "group", "aria-label": name, "aria-describedby": "how" });
  const [summary, fields] = [element("summary"), element("div")];
  const confirm = button("Looks right", () => correct(references[index]), { class: "quiet", "aria-label": `${name} looks right` });
  const undo = button("Undo", () => show(parsed), { class: "quiet", "aria-label": `Undo the changes to ${name}` });
  const item = element("li", { class: "card" }, line, element("footer", {}, element("details", {}, summary, fields), confirm, undo));

  function draw(reference) {
    const state = reference.checked ? "checked" : reference.doubtful ? "doubtful" : "";
    const kind = kindNames[reference.kind] ?? reference.kind;
    item.dataset.state = state;
    line.replaceChildren(colouredWords(reference));
    summary.replaceChildren(`${kind} `, element("b", {}, state), certaintyOf(reference));
    fields.replaceChildren(fieldList(reference));
    [confirm.hidden, undo.hidden] = [state === "checked", state !== "checked"];
  }

  function show(reference) {
    if (!item.isConnected || !view.asked) return;
    references[index] = reference;
    clearSelection();
    if (item.contains(document.activeElement)) line.focus({ preventScroll: true });
    draw(reference);
    showSummary();
    keep();
    announce(spokenFields(reference));
  }

  function correct(reference) {
    view.attempt(async () => {
      const answer = await (await post("records", { references: [{ ...labelled(reference), confidence: 1 }] })).json();
      show({ ...answer.references[0], checked: true });
    });
  }

  // A person's label outweighs the record that the document holds.
  makeEditable(line, (start, end, label) =>
    correct({ ...parsed, stored: null, spans: relabel(references[index], start, end, label) }));
  draw(references[index]);
  return item;
}

function styleHeading({ style, variant, known_as, fit, ranking, alike }, editions) {
  if (!ranking.length) return ["No style: the file holds fields, not printed references"];
  const known = (name) => knownAs(editions, name);
  const note = style === "unknown"
    ? [`nearest is ${known(ranking[0].style)}`]
    : [element("code", {}, variant ? `${style}:${variant}` : style), alike.length ? ` or ${alike.map(known).join(", ")}` : ""];
  return [fit === "close" ? "Style: close to " : "Style: ", element("strong", {}, known_as || known(style)), " ", element("small", {}, ...note)];
}

// How sure the verdict is, the .bst files that print the list, and the ways in which it differs from a close style.
function styleRemarks({ style, fit, probability, bst = [], differences = [] }) {
  const sure = `${Math.min(Math.round(100 * probability), 99)}% sure.`;
  const files = bst.length ? ` In LaTeX: ${bst.slice(0, BST_FILES_SHOWN).map((name) => `${name}.bst`).join(", ")}.` : "";
  const isClaimed = style !== "unknown" && fit !== "close" && probability !== undefined;
  return (isClaimed ? [sure + files] : differences).map((sentence) => element("p", { class: "hint" }, sentence));
}

function show(answer, progress, editions) {
  references = progress?.references ?? [...answer.references];
  matches = progress?.matches ?? null;
  clearSelection();
  byId("style").replaceChildren(...styleHeading(answer, editions));
  byId("style-remarks").replaceChildren(...styleRemarks(answer));
  byId("parsed").replaceChildren(...answer.references.map(card));
  showMatches(matches);
  showSummary();
}

async function findJournals(pressed) {
  const [asked, label] = [view.asked, pressed.textContent];
  pressed.setAttribute("aria-disabled", "true");
  pressed.textContent = "Searching the journals’ styles…";
  try {
    const found = await (await post("match", { references: references.map(labelled) })).json();
    if (asked !== view.asked) return;
    showMatches((matches = found));
    keep();
    byId("matches").querySelector("h3").focus();
  } finally {
    pressed.removeAttribute("aria-disabled");
    pressed.textContent = label;
  }
}

export function startParsing(choices) {
  kindNames = choices.kinds;
  view = new View("parse", choices, {
    example: EXAMPLE,
    show: (answer, progress) => show(answer, progress, choices.editions),
    mayDiscard: () => !references.some((row) => row.checked) || confirm("Go on, and lose your corrections?"),
  });
  view.onPress("#find-journals", findJournals);
  startEditor(choices.labels);
  startExport(view, choices.editions);
  return view;
}
