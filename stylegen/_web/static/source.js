// The input form of a view: its text or file and its options. It is filled by typing, an example, opening or dropping.
import { byId } from "./dom.js";
import { PastedItalics } from "./pasted-italics.js";
import { forget, load, save } from "./store.js";

const stateOf = (control) => (control.type === "checkbox" ? "checked" : "value");

export class Source {
  file = null; // { name, bytes }

  constructor(view, { example, exampleOptions = {}, largestFile }) {
    this.view = view;
    this.form = view.root.querySelector("form");
    this.area = this.form.querySelector("textarea");
    this.area.after(byId("source-notes").content.cloneNode(true));
    this.form.querySelector(".primary").after(byId("source-buttons").content.cloneNode(true));
    this.italics = new PastedItalics(this.area);
    this.largestFile = largestFile;

    this.form.addEventListener("input", () => this.changed());
    this.form.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.form.requestSubmit();
    });
    this.onClick(".example", () => {
      this.setOptions(exampleOptions);
      this.setText(example);
      this.form.requestSubmit();
    });
    this.onClick(".remove", () => {
      this.setFile(null);
      this.area.focus();
    });
    this.connectFiles();
  }

  onClick(selector, act) {
    this.form.querySelector(selector).addEventListener("click", act);
  }

  connectFiles() {
    const picker = this.form.querySelector("input[type=file]");
    this.onClick(".open", () => picker.click());
    picker.addEventListener("change", () => {
      this.view.attempt(() => this.open([...picker.files]));
      picker.value = "";
    });
    for (const kind of ["dragover", "dragleave", "drop"]) {
      document.addEventListener(kind, (event) => {
        if (this.view.root.hidden || !event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        this.form.classList.toggle("dropping", kind === "dragover");
        if (kind === "drop") this.view.attempt(() => this.open([...event.dataTransfer.files]));
      });
    }
  }

  async open([file, ...others]) {
    if (!file) return;
    if (others.length) throw new Error("Give one file at a time. The command line takes any number.");
    if (file.size > this.largestFile) throw new Error(`${file.name} is larger than the limit of ${this.largestFile / 1e6} MB.`);
    this.form.elements.encoding.value = "";
    this.setFile({ name: file.name, bytes: await file.arrayBuffer() });
    this.form.requestSubmit();
  }

  setText(text) {
    this.area.value = text;
    this.italics.reset();
    this.setFile(null);
  }

  setFile(file) {
    this.file = file;
    (file ? save : forget)(`${this.view.name}.file`, file);
    this.changed();
  }

  setOptions(options) {
    for (const control of this.controls().filter(({ name }) => name in options)) {
      control[stateOf(control)] = options[control.name];
      control.dispatchEvent(new Event("input")); // a style's list of editions follows it
    }
    this.changed();
  }

  controls() {
    return [...this.form.querySelectorAll("[name]")];
  }

  changed() {
    this.area.hidden = this.area.disabled = Boolean(this.file);
    this.form.querySelector(".file").hidden = !this.file;
    this.form.querySelector(".file b").textContent = this.file?.name;
    this.form.querySelector(".has-italics").hidden = this.file || !this.italics.fonts.includes("i");
    const options = Object.fromEntries(this.controls().map((control) => [control.name, control[stateOf(control)]]));
    save(`${this.view.name}.form`, { text: this.area.value, fonts: this.italics.fonts, options });
  }

  async restore() {
    const [kept, file] = await Promise.all([load(`${this.view.name}.form`), load(`${this.view.name}.file`)]);
    if (!kept || this.area.value) return;
    this.file = file ?? null;
    this.area.value = kept.text;
    this.italics.reset(kept.fonts);
    this.setOptions(kept.options);
  }

  // The fields of a request.
  fields() {
    const { encoding, lines } = this.form.elements;
    const split = lines?.checked ? "lines" : "auto";
    if (this.file) return { file: this.file, encoding: encoding.value || null, split };
    return { text: this.area.value, italics: this.italics.runs(), split };
  }
}
