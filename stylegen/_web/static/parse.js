// The view that parses references and lets a person correct them.
import { button, byId, connectForm, count, element, fail, post, requester } from "./common.js";
import { clearSelection, makeEditable, startEditor } from "./editor.js";
import { showExport, startExport } from "./export.js";
import { colouredWords, relabel } from "./spans.js";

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

const view = byId("parse-view");
let references = [];

function showSummary() {
  const doubtful = references.filter((reference) => reference.doubtful).length;
  byId("summary").textContent = `${count(references.length, "reference")}, ${doubtful || "none"} doubtful`;
  showExport(references);
}

function fieldList({ fields }) {
  const rows = Object.entries(fields).flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]);
  return element("dl", {}, ...rows);
}

function card(index) {
  const parsed = references[index];
  const name = `Reference ${index + 1}`;
  const line = element("p", { class: "line", tabindex: 0, dir: "auto", role: "group", "aria-label": name, "aria-describedby": "how" });
  const [summary, fields] = [element("summary"), element("div")];
  const confirm = button("Looks right", () => correct(references[index].spans), { class: "quiet" });
  const undo = button("Undo", () => show(parsed), { class: "quiet" });
  const item = element("li", { class: "card" }, line, element("footer", {}, element("details", {}, summary, fields), confirm, undo));

  function draw(reference) {
    const state = reference.checked ? "checked" : reference.doubtful ? "doubtful" : "";
    const confidence = `${Math.min(Math.round(100 * reference.confidence), 99)}% sure`;
    item.dataset.state = state;
    line.replaceChildren(colouredWords(reference));
    summary.replaceChildren(`${reference.type} `, element("b", {}, state), reference.checked ? "" : ` ${confidence}`);
    fields.replaceChildren(fieldList(reference));
    [confirm.hidden, undo.hidden] = [state === "checked", state !== "checked"];
  }

  function show(reference) {
    if (references[index]?.text !== parsed.text || !item.isConnected) return;
    references[index] = reference;
    clearSelection();
    if (item.contains(document.activeElement)) line.focus({ preventScroll: true });
    draw(reference);
    showSummary();
  }

  async function correct(spans) {
    const { text, italics } = parsed;
    try {
      const answer = await (await post("records", { references: [{ text, spans, italics }] })).json();
      show({ ...answer.references[0], checked: true });
    } catch (error) {
      fail(view, error);
    }
  }

  makeEditable(line, (start, end, label) => correct(relabel(references[index], start, end, label)));
  draw(parsed);
  return item;
}

function showAnswer(answer) {
  references = answer.references;
  clearSelection();
  const note = answer.style === "unknown"
    ? `nearest is ${answer.ranking[0].style}`
    : answer.alike.length ? `or ${answer.alike.join(", ")}` : "";
  byId("style").replaceChildren("Style: ", element("strong", {}, answer.style), " ", element("small", {}, note));
  byId("parsed").replaceChildren(...references.map((_, index) => card(index)));
  byId("verdict").hidden = byId("how").hidden = false;
  showSummary();
  byId("style").focus();
}

export function startParsing({ styles, labels }) {
  const request = requester(view, showAnswer);
  const split = () => (byId("split-lines").checked ? "lines" : "auto");
  const mayDiscard = () => !references.some((row) => row.checked) || confirm("Parse again and lose your corrections?");
  connectForm(view, {
    example: EXAMPLE,
    submit: () => mayDiscard() && request("parse", { text: byId("references").value, split: split() }),
    async open(file) {
      const form = new FormData();
      form.set("file", file);
      form.set("split", split());
      const before = references;
      if (mayDiscard()) await request("parse-file", form);
      if (references !== before) byId("references").value = references.map(({ text }) => text).join("\n\n");
    },
  });
  byId("only-doubtful").addEventListener("change", (event) => {
    byId("parsed").classList.toggle("only-doubtful", event.target.checked);
  });
  startEditor(labels);
  startExport(styles);
}
