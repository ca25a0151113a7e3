// Lets the user of the parse view preview, copy or download the records, or save them as training data.
import { copy } from "./clipboard.js";
import { byId, count } from "./dom.js";
import { styleOptions } from "./picker.js";
import { downloadAnswer, post } from "./server.js";

const PREVIEWED = 20;
let view;
let references = [];
let latest = 0;

const needsStyle = () => byId("format").selectedOptions[0].parentElement.id === "listings";

// What the server needs to make a reference's record again.
export const labelled = ({ text, spans, italics, confidence, item, stored }) => ({ text, spans, italics, confidence, item, stored });

function exported(rows, format = byId("format").value) {
  return post("export", { references: rows.map(labelled), format, style: byId("target-style").value });
}

// Another style may leave something out, which must be said when the list is taken away.
async function taken(format) {
  const response = await exported(references, format);
  view.warnOf(response);
  return response;
}

// A Word file is previewed and copied as text.
const textFormat = () => byId("format").value.replace("docx", "text");
const asText = async (response) => (await response).text();

function clipboardContent() {
  const content = { "text/plain": asText(taken(textFormat())) };
  if (textFormat() === "text") {
    // Only the paragraphs of the server's page, without its heading or its highlighting.
    const paragraphs = (page) => page.match(/<p[ >].*?<\/p>/gs).map((paragraph) => paragraph.replace(/<p[^>]*>/, "<p>"));
    content["text/html"] = asText(exported(references, "html"))
      .then((page) => `<meta charset="utf-8">${paragraphs(page).join("")}`);
  }
  return content;
}

export async function showExport(rows = references) {
  references = rows;
  const checked = rows.filter((row) => row.checked).length;
  byId("target-style").hidden = !needsStyle();
  byId("training").hidden = !checked;
  byId("training").textContent = `Download ${count(checked, "checked reference")} as training data`;
  const turn = ++latest;
  const text = await asText(exported(rows.slice(0, PREVIEWED), textFormat())).catch((error) => error.message);
  if (turn === latest) byId("preview").textContent = rows.length > PREVIEWED ? `${text}\n…` : text;
}

export function startExport(parseView, editions) {
  view = parseView;
  byId("target-style").append(...styleOptions(editions));
  byId("target-style").value = "apa";
  for (const id of ["format", "target-style"]) byId(id).addEventListener("change", () => showExport());
  view.onPress("#copy", (pressed) => copy(clipboardContent(), pressed));
  view.onPress("#download", async () => downloadAnswer(await taken(), "references"));
  view.onPress("#training", async () =>
    downloadAnswer(await exported(references.filter((row) => row.checked), "training"), "corrections"));
}
