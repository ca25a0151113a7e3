// What the views share. Users' text only ever becomes text nodes.

export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(text, onClick, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", onClick);
  return made;
}

export const byId = (id) => document.getElementById(id);
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

export async function post(route, data) {
  const request = data instanceof FormData
    ? { body: data }
    : { body: JSON.stringify(data), headers: { "Content-Type": "application/json" } };
  const response = await fetch(`api/${route}`, { method: "POST", ...request }).catch(() => {
    throw new Error("The server did not answer. Is stylegen serve still running?");
  });
  if (response.ok) return response;
  const { detail } = await response.json().catch(() => ({}));
  throw new Error(detail ?? `The server failed with status ${response.status}.`);
}

export function download(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export async function copy(text, pressed) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(text);
  } else {
    // A page that is served to another machine without HTTPS has no clipboard object.
    const area = document.body.appendChild(element("textarea", {}, text));
    area.select();
    document.execCommand("copy");
    area.remove();
  }
  pressed.textContent = "Copied";
  setTimeout(() => (pressed.textContent = "Copy"), 1500);
}

export function notify(view, messages, kind = "warning") {
  const shown = messages.length > 5 ? [...messages.slice(0, 4), `and ${messages.length - 4} more`] : messages;
  view.querySelector(".notices").replaceChildren(...shown.map((text) => element("p", { class: `notice ${kind}` }, text)));
}

export function fail(view, error) {
  notify(view, [error.message], "error");
  view.querySelector(".notices").scrollIntoView({ block: "nearest" });
}

// Gives a function that sends a view's main request, and shows the answer unless a later request has been sent.
export function requester(view, show) {
  let latest = 0;
  return async (route, data) => {
    const turn = ++latest;
    view.setAttribute("aria-busy", "true");
    try {
      const answer = await (await post(route, data)).json();
      if (turn !== latest) return;
      notify(view, answer.warnings);
      view.querySelector(".welcome").hidden = true;
      show(answer);
    } catch (error) {
      if (turn === latest) fail(view, error);
    } finally {
      if (turn === latest) view.removeAttribute("aria-busy");
    }
  };
}

// The ways to fill a view's form: typing, the example, the file picker and dropping a file.
export function connectForm(view, { submit, open, example }) {
  const form = view.querySelector("form");
  const picker = form.querySelector("input[type=file]");
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });
  form.querySelector(".example").addEventListener("click", () => {
    form.querySelector("textarea").value = example;
    submit();
  });
  form.querySelector(".open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files.length) open(picker.files[0]);
    picker.value = "";
  });
  for (const kind of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(kind, (event) => {
      if (view.hidden || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") open(event.dataTransfer.files[0]);
    });
  }
}
