// Groups the check view's findings by their rule, so that a person can judge a rule once and accept all its fixes.
import { button, capitalised, count, element } from "./dom.js";
import { FindingsCard, isFixable } from "./findings.js";

export class RuleGroup {
  cards = [];

  // `fixes` says which findings are accepted, and accepts or undoes several at once.
  constructor(code, findings, review, fixes) {
    Object.assign(this, { findings, review, fixes, fixable: findings.filter(isFixable) });
    this.about = capitalised(review.rules?.[code] ?? code);
    this.tally = element("span", { class: "hint" });
    this.list = element("ol", { class: "references" });
    const details = element("details", {}, element("summary", {}, this.about, " ", this.tally), this.list);
    details.addEventListener("toggle", () => this.fill(), { once: true });
    this.action = this.fixable.length
      ? button("", () => this.fixes.set(this.fixable, !this.isAccepted()))
      : element("span", { class: "hint" }, "Fix by hand");
    this.root = element("li", { "data-rule": code }, details, this.action);
    this.draw();
  }

  isAccepted() {
    return this.fixable.every((finding) => this.fixes.has(finding));
  }

  fill() {
    this.cards = this.findings.map((finding) => (finding.in_text
      ? new FindingsCard({ text: finding.text }, [finding], this.fixes)
      : new FindingsCard(this.review.references[finding.number - 1], [finding], this.fixes, finding.number)));
    this.list.append(...this.cards.map((card) => card.root));
  }

  draw() {
    const fixed = this.fixable.filter((finding) => this.fixes.has(finding)).length;
    const byHand = this.fixable.length ? this.findings.length - this.fixable.length : 0;
    const states = [count(this.findings.length, "finding"), fixed && `${fixed} fixed`, byHand && `${byHand} by hand`];
    this.tally.textContent = states.filter(Boolean).join(", ");
    for (const card of this.cards) card.draw();
    if (!this.fixable.length) return;
    const verb = this.isAccepted() ? "Undo these" : "Accept all of these";
    this.action.textContent = verb;
    this.action.setAttribute("aria-label", `${verb}: ${this.about}`);
  }
}

// The commonest rule comes first.
export function groupsOf(review, fixes) {
  const byCode = new Map();
  for (const finding of review.findings) byCode.set(finding.code, [...(byCode.get(finding.code) ?? []), finding]);
  const sorted = [...byCode].toSorted(([, one], [, other]) => other.length - one.length);
  return sorted.map(([code, findings]) => new RuleGroup(code, findings, review, fixes));
}
