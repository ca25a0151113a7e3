// The menus in which the views let the user choose a style and its edition, under the names that people know.
import { element } from "./dom.js";

// "APA" of "APA 7", and "Harvard" of "Harvard (Cite Them Right)".
export const titleOf = (editions) => editions[0].known_as.split(/,| \(| \d{1,2}\b/)[0];

const option = (text, value) => new Option(text, value);
const group = (label, options) => (options.length ? [element("optgroup", { label }, ...options)] : []);
const hasRules = (edition) => edition.has_rules;

// The six that most people want are those whose manuals `check` knows.
export function styleOptions(editions, [majorLabel, otherLabel] = ["Major manuals", "Other styles"]) {
  const styles = Object.keys(editions).sort((one, other) => titleOf(editions[one]).localeCompare(titleOf(editions[other])));
  const options = (wanted) => styles.filter((style) => editions[style].some(hasRules) === wanted)
    .map((style) => option(titleOf(editions[style]), style));
  return [...group(majorLabel, options(true)), ...group(otherLabel, options(false))];
}

// Keeps a form's list of editions in step with its style. For checking, the edition may be left open.
export function connectEditions(form, editions, { forChecking = false } = {}) {
  const { style, edition } = form.elements;
  function update() {
    const own = editions[style.value] ?? [];
    const options = (some) => some.map(({ known_as, name }) => option(known_as, name));
    if (forChecking && own.some(hasRules)) {
      edition.replaceChildren(
        option("Best fit", style.value),
        ...group("With the manual’s rules", options(own.filter(hasRules))),
        ...group("Compared with how it prints", options(own.filter((one) => !hasRules(one)))));
    } else {
      edition.replaceChildren(...options(own));
    }
    edition.closest("label").hidden = !own.length;
  }
  style.addEventListener("input", update);
  update();
}

// What people call a style such as "apa", "apa:6" or "csl:nature".
export function knownAs(editions, name) {
  const [style, variant] = name.split(":");
  const own = editions[style];
  if (!own) return name;
  return variant ? own.find((edition) => edition.name === name)?.known_as ?? name : titleOf(own);
}
