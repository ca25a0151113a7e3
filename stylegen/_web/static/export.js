// The export card: a preview, copying, downloading and training data.
import { byId, copy, count, download, fail, post } from "./common.js";

const PREVIEWED = 20;
const view = byId("parse-view");
let references = [];
let latest = 0;

const needsStyle = () => byId("format").selectedOptions[0].parentElement.id === "listings";

function exported(rows, format = byId("format").value) {
  const labelled = rows.map(({ text, spans, italics, confidence }) => ({ text, spans, italics, confidence }));
  return post("export", { references: labelled, format, style: byId("target-style").value });
}

// A Word file is previewed and copied as text.
const asText = async (rows) => (await exported(rows, byId("format").value.replace("docx", "text"))).text();

async function save(response, stem) {
  const ending = response.headers.get("Content-Disposition").match(/\.\w+/)[0];
  download(await response.blob(), stem + ending);
}

export async function showExport(rows = references) {
  references = rows;
  const checked = rows.filter((row) => row.checked).length;
  byId("export").hidden = false;
  byId("target-style").hidden = !needsStyle();
  byId("training").disabled = !checked;
  byId("training").textContent = `Download ${checked ? count(checked, "checked reference") : "corrections"} as training data`;
  const turn = ++latest;
  const text = await asText(rows.slice(0, PREVIEWED)).catch((error) => error.message);
  if (turn === latest) byId("preview").textContent = rows.length > PREVIEWED ? `${text}\n…` : text;
}

export function startExport(styles) {
  byId("target-style").append(...styles.map((style) => new Option(style, style, false, style === "apa")));
  for (const id of ["format", "target-style"]) byId(id).addEventListener("change", () => showExport());
  const actions = {
    copy: async () => copy(await asText(references), byId("copy")),
    download: async () => save(await exported(references), "references"),
    training: async () => save(await exported(references.filter((row) => row.checked), "training"), "corrections"),
  };
  for (const [id, action] of Object.entries(actions)) {
    byId(id).addEventListener("click", () => action().catch((error) => fail(view, error)));
  }
}
