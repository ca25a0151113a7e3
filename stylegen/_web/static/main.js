// The page's entry point: it fetches the choices of styles and starts each view.
import { startChecking } from "./check.js";
import { startConverting } from "./convert.js";
import { byId, capitalised } from "./dom.js";
import { startParsing } from "./parse.js";
import { startRendering } from "./render.js";
import { get } from "./server.js";
import { startVerifying } from "./verify.js";

const VIEWS = {
  parse: startParsing, check: startChecking, verify: startVerifying, convert: startConverting, render: startRendering,
};

function showView() {
  const current = Object.keys(VIEWS).find((name) => location.hash === `#${name}`) ?? "parse";
  for (const name of Object.keys(VIEWS)) {
    byId(`${name}-view`).hidden = name !== current;
    document.querySelector(`nav a[href="#${name}"]`).setAttribute("aria-current", name === current ? "page" : "false");
  }
  document.title = `${capitalised(current)} · stylegen`;
  return byId(`${current}-view`);
}

addEventListener("hashchange", () => showView().focus());
showView();
const choices = await get("choices");
await Promise.all(Object.values(VIEWS).map((start) => start(choices).restore()));
document.querySelector("main").inert = false;
