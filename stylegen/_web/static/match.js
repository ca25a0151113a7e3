// "Which journal's style is this?": the CSL styles that print a list best, and where they differ from it.
import { convertTo } from "./convert.js";
import { added, button, byId, count, element, removed } from "./dom.js";
import { runsOf } from "./text.js";

const NAMES_SHOWN = 4;
const MOST_TOKENS = 600;

// One text with another's differences, by their longest common run of words and signs.
function differences(given, printed) {
  const [old, made] = [given, printed].map((text) => text.match(/[\p{L}\p{M}\p{N}]+|./gsu) ?? []);
  if (Math.max(old.length, made.length) > MOST_TOKENS) return [removed(given), added(printed)];
  // common[a][b] is the number of tokens shared from those places on.
  const common = Array.from({ length: old.length + 1 }, () => new Uint16Array(made.length + 1));
  for (let a = old.length - 1; a >= 0; a--) {
    for (let b = made.length - 1; b >= 0; b--) {
      common[a][b] = old[a] === made[b] ? common[a + 1][b + 1] + 1 : Math.max(common[a + 1][b], common[a][b + 1]);
    }
  }
  const steps = [];
  for (let a = 0, b = 0; a < old.length || b < made.length;) {
    if (old[a] === made[b]) {
      steps.push({ wrap: String, token: old[a++] });
      b++;
    } else if (b === made.length || (a < old.length && common[a + 1][b] >= common[a][b + 1])) {
      steps.push({ wrap: removed, token: old[a++] });
    } else {
      steps.push({ wrap: added, token: made[b++] });
    }
  }
  return runsOf(steps, ({ wrap }) => wrap).map(([wrap, run]) => wrap(run.map(({ token }) => token).join("")));
}

function names(title, all) {
  const first = `${title}: ${all.slice(0, NAMES_SHOWN).join("; ")}`;
  if (all.length <= NAMES_SHOWN) return all.length ? [element("p", {}, first)] : [];
  const summary = element("summary", {}, `${first} and ${all.length - NAMES_SHOWN} more`);
  return [element("details", {}, summary, element("p", {}, all.slice(NAMES_SHOWN).join("; ")))];
}

// Only a perfect fit is 100%.
const fitOf = (match) => `${Math.min(Math.round(100 * match.score), match.differences.length ? 99 : 100)}% fit`;

function row(match, compared) {
  const name = match.variant === "default" ? match.style : `${match.style}:${match.variant}`;
  const lines = match.differences.map(({ given, printed }) =>
    element("p", { class: "preview", dir: "auto" }, ...differences(given, printed)));
  const summary = `Differs in ${lines.length} of ${compared}, by the style or by a slip in parsing`;
  const words = element("div", {},
    element("p", {}, element("b", {}, match.title), ` ${fitOf(match)} `, element("code", {}, name)),
    element("div", { class: "hint" },
      ...names("Used by", match.journals),
      ...names("Prints this list the same", match.same),
      ...(lines.length ? [element("details", {}, element("summary", {}, summary), ...lines)] : [])));
  const label = `Convert a list to ${match.title}`;
  return element("li", {}, words, button("Convert a list", () => convertTo(name), { "aria-label": label }));
}

// Null hides the card.
export function showMatches(found) {
  const card = byId("matches");
  card.hidden = !found;
  if (!found) return;
  const shown = found.matches.length ? found.matches : found.nearest.filter(({ score }) => score);
  const fitting = found.fit === "close" ? "Journals’ styles that come close" : "Journals’ styles that fit";
  const title = found.matches.length ? fitting : `No close match${shown.length ? "; the nearest are" : ""}`;
  const extent = found.compared < found.references ? ` tried on ${found.compared} of ${count(found.references, "reference")}` : "";
  card.replaceChildren(
    element("h3", { tabindex: -1 }, title, element("small", {}, extent)),
    ...(found.differences ?? []).map((sentence) => element("p", { class: "hint" }, sentence)),
    element("ol", { class: "remarks" }, ...shown.map((match) => row(match, found.compared))));
}
