// Shows a reference or a passage in the check view, with each finding marked in the text and listed with its fix.
import { button, element } from "./dom.js";
import { edited, preview } from "./edits.js";
import { covers, withMarks } from "./text.js";

export const isFixable = (finding) => finding.edits.length > 0 || finding.moves;

// Something that is lacking is marked on the character before its place.
function placeOf({ start, end }) {
  return start < end ? { start, end } : { start: start - 1, end: start };
}

// The card's heading already names the reference.
function sentenceOf({ sentence, number, in_text }) {
  return in_text ? sentence : sentence.replace(`Reference ${number}: `, "");
}

export class FindingsCard {
  pointedAt = null;

  // `fixes` says which findings are accepted, and toggles one.
  constructor(reference, findings, fixes, number = null) {
    Object.assign(this, { reference, findings, fixes });
    this.line = element("p", { class: "line", dir: "auto" });
    this.rows = new Map(findings.map((finding) => [finding, this.row(finding)]));
    this.root = element("li", { class: "card numbered" },
      ...(number ? [element("h3", { "aria-label": `Reference ${number}` }, number)] : []),
      this.line,
      ...(findings.length ? [element("ul", { class: "remarks" }, ...this.rows.values())] : []));
    this.draw();
  }

  row(finding) {
    const sentence = sentenceOf(finding);
    const others = finding.differences.filter((difference) => difference !== finding.message);
    const words = element("div", {},
      element("p", {}, sentence, " ", element("code", {}, finding.code)),
      ...others.map((difference) => element("p", { class: "hint" }, `${difference}.`)));
    if (finding.edits.length) {
      words.append(element("p", { class: "preview", dir: "auto" }, ...preview(this.reference, finding.edits)));
    }
    const action = isFixable(finding)
      ? button("", () => this.fixes.toggle(finding))
      : element("span", { class: "hint" }, "Fix by hand");
    const row = element("li", { "data-code": finding.code }, words, action);
    for (const [kind, pointed] of [["mouseenter", finding], ["focusin", finding], ["mouseleave"], ["focusout"]]) {
      row.addEventListener(kind, () => {
        this.pointedAt = pointed;
        this.drawLine();
      });
    }
    return row;
  }

  cells() {
    const accepted = this.findings.filter((finding) => this.fixes.has(finding));
    return edited(this.reference, accepted.flatMap((finding) => finding.edits));
  }

  drawLine() {
    const open = this.findings.filter((finding) => !this.fixes.has(finding));
    const classOf = ({ isEdited, place }) => {
      const here = open.filter((finding) => covers(placeOf(finding), place));
      if (here.includes(this.pointedAt)) return "queried pointed";
      return isEdited ? "edited" : here.length ? "queried" : "";
    };
    this.line.replaceChildren(...withMarks(this.cells(), classOf));
  }

  draw() {
    this.drawLine();
    const isOpen = this.findings.some((finding) => !this.fixes.has(finding));
    this.root.dataset.state = isOpen ? "doubtful" : this.findings.length ? "checked" : "";
    for (const [finding, row] of this.rows) {
      const isAccepted = this.fixes.has(finding);
      const verb = isAccepted ? "Undo" : finding.moves ? "Sort" : "Accept";
      row.classList.toggle("accepted", isAccepted);
      row.querySelector("button")?.replaceChildren(verb);
      row.querySelector("button")?.setAttribute("aria-label", `${verb}: ${finding.sentence}`);
    }
  }
}
