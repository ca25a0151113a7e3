// What the views share: sending a request, showing the response or the error, and restoring both after a reload.
import { announce, byId, element } from "./dom.js";
import { downloadAnswer, post, warningsOf } from "./server.js";
import { Source } from "./source.js";
import { forget, load, save } from "./store.js";

const NOTICES_SHOWN = 3;

export class View {
  asked = null; // the fields of the request whose answer is shown; the form may have changed since
  turn = 0;

  // `name` is also the route. `request` adds the view's options to the form's fields. `show` is given an answer and,
  // after a reload, what was passed to keep(). `mayDiscard` is asked before an answer is replaced.
  constructor(name, choices, { request = (fields) => fields, show, mayDiscard = () => true, ...examples }) {
    Object.assign(this, { name, request, show, mayDiscard, root: byId(`${name}-view`) });
    this.source = new Source(this, { ...examples, largestFile: choices.largest_request });
    this.form = this.source.form;
    this.find(".format")?.append(byId("list-formats").content.cloneNode(true));
    this.form.addEventListener("submit", async (event) => {
      event.preventDefault();
      if (await this.ask()) this.showHeading();
    });
    this.form.addEventListener("change", ({ target }) => {
      if (target.name && !target.matches("textarea")) this.askAgain();
    });
    this.source.onClick(".clear", () => this.clear());
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  // A changed option leaves the focus where it is.
  async askAgain() {
    const hasInput = this.asked || this.source.file;
    if (hasInput && this.form.checkValidity() && (await this.ask())) announce(this.find(".verdict div").innerText);
  }

  // Gives true if its answer is shown: there was no error, and no later request.
  async ask() {
    if (this.asked && !this.mayDiscard()) return false;
    const turn = ++this.turn;
    this.root.setAttribute("aria-busy", "true");
    announce("Working…");
    try {
      const asked = this.request(this.source.fields());
      const answer = await (await post(this.name, asked)).json();
      if (turn !== this.turn) return false;
      save(`${this.name}.result`, { asked, answer });
      forget(`${this.name}.progress`);
      this.display(asked, answer);
      return true;
    } catch (error) {
      if (turn === this.turn) this.fail(error);
      return false;
    } finally {
      if (turn === this.turn) this.root.removeAttribute("aria-busy");
    }
  }

  display(asked, answer, progress) {
    this.asked = asked;
    this.root.classList.add("answered");
    this.notify(answer.warnings);
    this.show(answer, progress);
  }

  // On a phone the results begin below the form.
  showHeading() {
    this.find(".verdict h2").focus({ preventScroll: true });
    const results = this.find(".results");
    const { top } = results.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 4) results.scrollIntoView();
  }

  keep(progress) {
    save(`${this.name}.progress`, progress);
  }

  async restore() {
    const keys = [`${this.name}.result`, `${this.name}.progress`];
    const [result, progress] = await Promise.all([...keys.map(load), this.source.restore()]);
    if (result && !this.turn) await this.attempt(() => this.display(result.asked, result.answer, progress));
  }

  clear() {
    if (this.asked && !this.mayDiscard()) return;
    this.turn++;
    this.asked = null;
    this.root.removeAttribute("aria-busy");
    this.root.classList.remove("answered");
    this.notify([]);
    for (const part of ["result", "progress"]) forget(`${this.name}.${part}`);
    for (const area of this.form.querySelectorAll("textarea")) area.value = "";
    this.source.setText("");
    this.source.area.focus();
  }

  // Calls `act` when the button is pressed, and shows what goes wrong.
  onPress(selector, act) {
    const control = this.find(selector);
    control.addEventListener("click", () => {
      if (control.getAttribute("aria-disabled") !== "true") this.attempt(() => act(control));
    });
  }

  async attempt(act) {
    try {
      await act();
    } catch (error) {
      this.fail(error);
    }
  }

  // Saves what `route` makes of the shown request and `changes`, under the name of its file and a `suffix`.
  async download(route, changes, suffix) {
    const { file } = this.asked;
    const response = await post(route, { ...this.asked, ...changes });
    await downloadAnswer(response, `${file?.name.replace(/\.\w+$/, "") ?? "references"}-${suffix}`);
    return response;
  }

  warnOf(response) {
    const warnings = warningsOf(response);
    if (warnings.length) this.notify(warnings, "warning", true);
  }

  notify(messages, kind = "warning", shouldScroll = false) {
    const notices = messages.map((text) => element("p", { class: `notice ${kind}` }, text));
    const others = notices.splice(NOTICES_SHOWN);
    if (others.length) notices.push(element("details", {}, element("summary", {}, `${others.length} more`), ...others));
    this.find(".notices").replaceChildren(...notices);
    if (shouldScroll) this.find(".notices").scrollIntoView({ block: "nearest" });
  }

  fail(error) {
    this.notify([error.message], "error", true);
  }
}
