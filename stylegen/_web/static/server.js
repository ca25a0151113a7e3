// Sends the views' requests to the JSON API, and saves the files that it returns.
import { element } from "./dom.js";

async function send(route, request) {
  const response = await fetch(`api/${route}`, request).catch(() => {
    throw new Error("The server did not answer. Is stylegen serve still running?");
  });
  if (response.ok) return response;
  const { detail } = await response.json().catch(() => ({}));
  throw new Error(detail ?? `The server failed with status ${response.status}.`);
}

export const get = async (route) => (await send(route)).json();

// With a `file` of { name, bytes }, the fields go as a form to the route's twin for files.
export function post(route, { file, ...fields }) {
  if (!file) {
    return send(route, { method: "POST", body: JSON.stringify(fields), headers: { "Content-Type": "application/json" } });
  }
  const form = new FormData();
  form.set("file", new File([file.bytes], file.name));
  for (const [name, values] of Object.entries(fields)) {
    const isNested = Array.isArray(values) && typeof values[0] === "object"; // a form can take that only as JSON
    for (const value of isNested ? [JSON.stringify(values)] : [values ?? []].flat()) form.append(name, value);
  }
  return send(`${route}-file`, { method: "POST", body: form });
}

export const warningsOf = (response) => JSON.parse(response.headers.get("Stylegen-Warnings") ?? "[]");

export function download(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export async function downloadAnswer(response, stem) {
  const ending = response.headers.get("Content-Disposition").match(/\.\w+/)[0];
  download(await response.blob(), stem + ending);
}
