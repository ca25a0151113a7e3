// The view that checks a list or a manuscript, and makes the fixes that a person accepts.
import { copy, listContent } from "./clipboard.js";
import { announce, button, byId, count, element, setAvailable } from "./dom.js";
import { FindingsCard, isFixable } from "./findings.js";
import { connectEditions, knownAs, styleOptions } from "./picker.js";
import { editorFor, joined } from "./reference-editor.js";
import { groupsOf } from "./rule-groups.js";
import { cellsOf, runsOf } from "./text.js";
import { View } from "./view.js";

const EXAMPLE = `Pupils learn most by watching (Bell, 2010), though they drift after ten minutes (Amari & Foss, 2014). \
Sleep matters too (Cruz, 2018; Lind & Roy, 2011), as Okafor (2021) found.

References

Amari, K. and Foss, L. (2014). Attention in the classroom. Learning Research, 12(3), pp. 45-67.
Cruz, M. (2019). Homework And Sleep In Young Children. Child Studies, 30(1), 5–22.
Bell, J. (2010). Teaching by example. New York, NY: Harrow Press
Lind, B. & Roy, C. (2011). Naps and memory. Sleep Letters, 9(2), 5–9. doi:10.1234/sl.2011.5
`;

let view, review, cards, groups;
let revising = null; // the fields that a person's change to the list adds to the next request
let accepted = new Set(); // ids, which stay the same for a finding that another check gives too
let waiting = []; // what was accepted before a doubt about the splitting took all fixes away
let history = [];

const fixable = () => review.findings.filter(isFixable);
const fixes = { has: (finding) => accepted.has(finding.id), toggle: (finding) => set([finding], !fixes.has(finding)), set };

function cardsInOrder() {
  const isSorted = review.findings.some((finding) => finding.moves && fixes.has(finding));
  return isSorted ? review.order.map((number) => cards[number - 1]) : cards;
}

// One sorting mends every reference that is out of place.
function set(findings, isAccepted) {
  const moving = findings.some(({ moves }) => moves) ? review.findings.filter(({ moves }) => moves) : [];
  const ids = [...findings, ...moving].map(({ id }) => id);
  change(isAccepted ? [...accepted, ...ids] : [...accepted].filter((id) => !ids.includes(id)));
}

function change(ids, { isUndo = false } = {}) {
  if (!isUndo) history.push([...accepted]);
  accepted = new Set(ids);
  for (const card of cards) if (card.findings.length) card.draw();
  for (const group of groups) group.draw();
  update();
  announce(`${accepted.size} of ${count(fixable().length, "finding")} fixed`);
}

function update() {
  const [list, focused] = [byId("checked"), document.activeElement];
  const items = cardsInOrder().map((card) => card.root);
  if (items.length !== list.children.length || items.some((item, place) => item !== list.children[place])) {
    list.replaceChildren(...items);
    if (list.contains(focused)) focused.focus();
  }
  const [left, byHand] = [fixable().length - accepted.size, review.findings.length - fixable().length];
  const states = [[accepted.size, "fixed"], [left, "to accept"], [byHand, "to fix by hand"]]
    .filter(([number]) => number).map((state) => state.join(" "));
  const findings = states.length ? `${count(review.findings.length, "finding")}: ${states.join(", ")}` : "No findings";
  const citations = review.citations ? ` and ${count(review.citations, "citation")}` : "";
  view.find(".summary").textContent = `${count(review.count, "reference")}${citations}. ${findings}.`;
  setAvailable(view.find(".accept-all"), left > 0);
  setAvailable(view.find(".undo"), history.length > 0);
  view.keep({ accepted: [...accepted], history });
}

function showPassages() {
  const passages = runsOf(review.findings.filter(({ in_text }) => in_text), ({ text }) => text);
  byId("passages").hidden = !passages.length;
  byId("passages").querySelector("ol").replaceChildren(
    ...passages.map(([text, findings]) => new FindingsCard({ text }, findings, fixes).root));
}

// Checks again with other `fields`, and then puts the focus on the reference at `place`.
async function revise(fields, place) {
  revising = fields;
  if (!(await view.ask())) return;
  (cards[place] ?? cards.at(-1)).root.querySelector(".edit").focus();
  announce(view.find(".summary").textContent);
}

function openEditor(place) {
  const { root } = cards[place];
  const replace = (removed, references) => revise({ revision: review.references.toSpliced(place, removed, ...references) }, place);
  function join(references) {
    const last = references.length ? cellsOf(references.at(-1)) : [];
    replace(2, [...references.slice(0, -1), joined(last, cards[place + 1].cells())]);
  }
  function close() {
    editor.remove();
    root.querySelector(".edit").focus();
  }
  const actions = { save: (references) => replace(1, references), join: cards[place + 1] ? join : null, close };
  const editor = editorFor(cards[place].cells(), place + 1, actions);
  root.append(editor);
  editor.querySelector("textarea").focus();
}

function showRevision() {
  const notice = (words, action, fields) => element("p", { class: "notice" }, `${words} `, button(action, () => revise(fields, 0)));
  const notices = [];
  if (review.withheld) {
    notices.push(notice("Press Edit on a reference to join or split it.", "They are right as they are", { is_split_rightly: true }));
  }
  if (view.asked.revision) {
    notices.push(notice("You have edited the list.", "Discard my edits", { revision: null, is_split_rightly: false }));
  }
  byId("revision").replaceChildren(...notices);
}

// A finding's id has its reference's number, which a join or a split changes.
const signatureOf = ({ code, text, start, end }) => JSON.stringify([code, text, start, end]);

function stillAccepted(answer) {
  const signatures = new Set([...waiting, ...(review?.findings.filter(fixes.has).map(signatureOf) ?? [])]);
  waiting = answer.withheld ? [...signatures] : [];
  return answer.findings.filter((finding) => signatures.has(signatureOf(finding))).map(({ id }) => id);
}

// A person's changes to the list hold for as long as the text or the file is the same.
function request(fields) {
  const { asked } = view;
  if (!asked) [accepted, waiting] = [new Set(), []];
  const isSame = asked && (fields.file ? fields.file.name === asked.file?.name && sameBytes(fields.file, asked.file) : fields.text === asked.text);
  const kept = isSame && fields.split === asked.split ? { revision: asked.revision, is_split_rightly: asked.is_split_rightly, ...revising } : {};
  revising = null;
  return { ...fields, ...kept, style: view.form.elements.edition.value || null };
}

function sameBytes(...files) {
  const [one, other] = files.map(({ bytes }) => new Uint8Array(bytes));
  return one.length === other.length && one.every((byte, place) => byte === other[place]);
}

function show(answer, progress, editions) {
  const wanted = new Set(progress?.accepted ?? stillAccepted(answer));
  review = answer;
  const isSorted = review.findings.some(({ id, moves }) => moves && wanted.has(id));
  accepted = new Set(fixable().filter(({ id, moves }) => (moves ? isSorted : wanted.has(id))).map(({ id }) => id));
  history = progress?.history ?? [];

  const own = review.references.map(() => []);
  for (const finding of review.findings) if (!finding.in_text) own[finding.number - 1].push(finding);
  cards = review.references.map((reference, place) => new FindingsCard(reference, own[place], fixes, place + 1));
  cards.forEach(({ line }, place) =>
    line.after(button("Edit", () => openEditor(place), { class: "quiet edit", "aria-label": `Edit, split or join reference ${place + 1}` })));
  groups = groupsOf(review, fixes);
  byId("rules").hidden = !groups.length;
  byId("rules").querySelector("ul").replaceChildren(...groups.map(({ root }) => root));

  const named = review.manual ?? knownAs(editions, view.asked.style ?? review.style);
  const standard = review.style === "unknown" ? "the list’s own habits" : named;
  const isOpen = review.style !== "unknown" && !view.asked.style?.includes(":");
  const note = isOpen ? " which fits the list best" : "";
  view.find(".verdict h2").replaceChildren("Checked against ", element("strong", {}, standard), element("small", {}, note));
  byId("not-checked").textContent = `Not checked: ${review.not_checked.join("; ")}.`;
  view.find(".format [value=docx]").textContent = review.is_word_file ? "Your Word file" : "Word";
  if (review.is_word_file) view.find(".format").value = "docx";
  view.find(".format [value=tracked]").hidden = !review.is_word_file;
  if (!review.is_word_file && view.find(".format").value === "tracked") view.find(".format").value = "docx";
  showRevision();
  showPassages();
  update();
}

export function startChecking(choices) {
  view = new View("check", choices, {
    example: EXAMPLE,
    exampleOptions: { style: "apa", edition: "apa:7" },
    request,
    show: (answer, progress) => show(answer, progress, choices.editions),
  });
  view.form.elements.style.append(...styleOptions(choices.editions, ["With the manual’s rules", "Compared with how they print"]));
  connectEditions(view.form, choices.editions, { forChecking: true });
  view.find(".format [value=docx]").after(new Option("Your Word file, with tracked changes", "tracked"));
  view.onPress(".accept-all", () => change(fixable().map(({ id }) => id)));
  view.onPress(".undo", () => change(history.pop(), { isUndo: true }));
  view.onPress(".copy", (pressed) => copy(listContent(cardsInOrder().map((card) => card.cells())), pressed));
  view.onPress(".download", async () => {
    const accept = [[...accepted].join(",") || "none"];
    const format = view.find(".format").value;
    const options = format === "tracked" ? { format: "docx", track: true } : { format };
    view.warnOf(await view.download("fix", { accept, ...options }, "fixed"));
  });
  return view;
}
