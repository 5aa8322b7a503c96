// Finds links that lead nowhere, and pictures that nothing makes or shows.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { listFiles } from "../../lib/io/files.ts";
import { ROOT } from "../support/harness.js";
import { allPages, anchorsOf, linksOf, manualFiles, readPage } from "./pages.js";
import { IMAGES } from "./runPage.js";

/** Whether a picture comes from a page's examples or from a golden scene, or a test names it. */
function isMadeByTest(path) {
  if (path.startsWith(IMAGES)) return true;
  const scene = path.replace(/(\.\w+)?\.png$/, ".json");
  if (path.startsWith("testdata/golden/") && existsSync(`${ROOT}/${scene}`)) return true;
  const tests = listFiles(`${ROOT}/tests`).filter((file) => /\.(test|peer|scenario)\.js$/.test(file));
  return tests.some((file) => Deno.readTextFileSync(file).includes(basename(path)));
}

function faultOf({ path, anchor, isPicture }) {
  if (!existsSync(`${ROOT}/${path}`)) return "does not exist";
  if (anchor && !anchorsOf(readPage(path)).includes(decodeURI(anchor))) return "names no heading";
  if (isPicture && !isMadeByTest(path)) return "is made by no test";
}

/** What is wrong with a page's links and pictures, in words. */
export function linkFaults(page, text = readPage(page)) {
  return linksOf(page, text).flatMap((link) => {
    const fault = faultOf(link);
    return fault ? [`${page}: ${link.target} ${fault}`] : [];
  });
}

/** The pictures and pages under docs/ to which no other page leads. */
export function orphans() {
  const targetsOf = (page) => linksOf(page).map(({ path }) => path).filter((path) => path !== page);
  const linked = new Set(allPages().flatMap(targetsOf));
  return manualFiles().filter((path) => !path.endsWith(".json") && !linked.has(path));
}
