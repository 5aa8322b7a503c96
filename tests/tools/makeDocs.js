// deno task docs [PAGE…]: runs the examples of some pages, or of all, and rewrites their pictures and printed outputs.
// A generated page is written again from the definitions.
import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { linkFaults } from "../docs/links.js";
import { allPages, readPage } from "../docs/pages.js";
import { GENERATED } from "../docs/reference/table.js";
import { IMAGES, runPage, withOutputs } from "../docs/runPage.js";
import { ROOT } from "../support/harness.js";

function report(fault) {
  console.error(fault);
  Deno.exitCode = 1;
}

/** A page's path from the root, given that or its path within docs/. */
function pageNamed(name) {
  const isFromRoot = name in GENERATED || existsSync(resolve(ROOT, name));
  return relative(ROOT, resolve(ROOT, isFromRoot ? "" : "docs", name));
}

async function refresh(page, folder) {
  if (page in GENERATED) Deno.writeTextFileSync(`${ROOT}/${page}`, await GENERATED[page]());
  const before = readPage(page);
  const { outputs, pictures } = await runPage(page, before, folder);
  const { text, abridged } = withOutputs(before, outputs);
  if (text !== before) Deno.writeTextFileSync(`${ROOT}/${page}`, text);
  for (const [path, bytes] of pictures) Deno.writeFileSync(`${ROOT}/${path}`, bytes);
  console.log(`${page}: outputs rewritten: ${outputs.length - abridged.length}, pictures made: ${pictures.size}`);
  for (const { block, printed } of abridged) report(`${page}:${block.line}: choose the lines again from:\n${printed}`);
  linkFaults(page).forEach((fault) => report(fault));
}

Deno.mkdirSync(`${ROOT}/${IMAGES}`, { recursive: true });
for (const page of Deno.args.length ? Deno.args.map(pageNamed) : allPages()) {
  const folder = Deno.makeTempDirSync({ prefix: "hypso-" });
  try {
    await refresh(page, folder);
  } catch (error) {
    report(error.message);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
