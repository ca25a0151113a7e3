// The view that prints a .bib in chosen styles.
import { button, byId, connectForm, copy, download, element, fail, requester } from "./common.js";
import { colouredWords } from "./spans.js";

const CHOSEN_AT_FIRST = ["ieee", "apa"];
const view = byId("render-view");

function section(style, references) {
  const text = references.map((reference) => `${reference.text}\n`).join("");
  const corpus = references.map(({ confidence, ...row }) => `${JSON.stringify(row)}\n`);
  const quiet = { class: "quiet" };
  return element("section", { class: "card" },
    element("div", { class: "buttons" },
      element("h2", {}, style),
      button("Copy", (event) => copy(text, event.target).catch((error) => fail(view, error)), quiet),
      button("Download", () => download(new Blob([text]), `${style}.txt`), quiet),
      button("With labels", () => download(new Blob(corpus), `${style}.jsonl`), quiet)),
    element("ol", { class: "references" },
      ...references.map((reference) => element("li", { class: "line", dir: "auto" }, colouredWords(reference)))));
}

function showAnswer({ references }) {
  const styles = [...new Set(references.map(({ style }) => style))];
  byId("rendered").replaceChildren(...styles.map((style) => section(style, references.filter((row) => row.style === style))));
}

// Browsers read every file as UTF-8, but reference managers also write UTF-16 and Windows-1252.
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[bytes[0] * 256 + bytes[1]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function startRendering({ styles, sample }) {
  const request = requester(view, showAnswer);
  for (const style of styles) {
    const box = element("input", { type: "checkbox", value: style });
    box.checked = CHOSEN_AT_FIRST.includes(style);
    byId("styles").append(element("label", { class: "option" }, box, style));
  }
  function submit() {
    const chosen = [...byId("styles").querySelectorAll(":checked")].map((box) => box.value);
    if (chosen.length) request("render", { bib: byId("bib").value, styles: chosen });
    else fail(view, new Error("Choose at least one style."));
  }
  async function open(file) {
    byId("bib").value = await textOf(file);
    submit();
  }
  byId("styles").addEventListener("change", () => byId("bib").value.trim() && submit());
  connectForm(view, { submit, open, example: sample });
}
