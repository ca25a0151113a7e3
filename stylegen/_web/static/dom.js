// Helpers with which every view builds elements. Users' text only ever becomes text nodes, never markup.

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
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

// Words for screen readers alone.
export const spoken = (text) => element("span", { class: "spoken" }, text);
export const announce = (text) => byId("announcer").replaceChildren(element("p", {}, text));

// Unlike the disabled attribute, this leaves the keyboard's focus on the button.
export const setAvailable = (control, isAvailable) => control.setAttribute("aria-disabled", !isAvailable);

export const removed = (...children) => element("del", {}, spoken(" remove "), ...children);
export const added = (...children) => element("ins", {}, spoken(" add "), ...children);
