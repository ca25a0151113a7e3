import { byId } from "./common.js";
import { startParsing } from "./parse.js";
import { startRendering } from "./render.js";

function showView() {
  const current = location.hash === "#render" ? "render" : "parse";
  for (const name of ["parse", "render"]) {
    byId(`${name}-view`).hidden = name !== current;
    document.querySelector(`nav a[href="#${name}"]`).setAttribute("aria-current", name === current ? "page" : "false");
  }
}

addEventListener("hashchange", showView);
showView();
const choices = await (await fetch("api/choices")).json();
startParsing(choices);
startRendering(choices);
