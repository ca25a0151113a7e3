// Copies results for the views. A list is copied as HTML too, so that a word processor keeps its italics.
import { announce, element } from "./dom.js";
import { textOf, withItalics } from "./text.js";

// The clipboard's content for references, each given as its cells.
export function listContent(references) {
  const paragraphs = references.map((cells) => element("p", {}, ...withItalics(cells)).outerHTML);
  return {
    "text/plain": references.map((cells) => `${textOf(cells)}\n`).join(""),
    "text/html": `<meta charset="utf-8">${paragraphs.join("")}`,
  };
}

// A page that is served to another machine without HTTPS has no clipboard object.
function copyByEvent(content) {
  function fill(event) {
    event.preventDefault();
    for (const [type, text] of Object.entries(content)) event.clipboardData.setData(type, text);
  }
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isCopied) throw new Error("The browser does not allow copying here. Download the file instead.");
}

// `content` has a text or its promise for each type. Safari allows copying only if it begins during the click.
export async function copy(content, pressed) {
  const entries = Object.entries(content);
  try {
    const blobs = entries.map(([type, text]) => [type, Promise.resolve(text).then((ready) => new Blob([ready], { type }))]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  } catch {
    copyByEvent(Object.fromEntries(await Promise.all(entries.map(async ([type, text]) => [type, await text]))));
  }
  announce("Copied");
  pressed.textContent = "Copied";
  setTimeout(() => (pressed.textContent = "Copy"), 1500);
}
