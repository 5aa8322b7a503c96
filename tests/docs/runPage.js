// Runs a page's blocks in order, in one folder that starts with a copy of testdata/. Needs bash.
//
//   ```sh             is run, and must succeed; `sh fails` must fail, and `sh untried` is left alone
//   ```ts or ```js    is run as a program, or as a test if it holds one, unless it is marked `ignore`
//   ```ANY file=NAME  is saved under that name
//   ```text           straight after a block that is run is what it prints; a line … stands for any lines
import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { output, ROOT, run } from "../support/harness.js";
import { blocksOf, linksOf } from "./pages.js";

export const IMAGES = "docs/images/";
/** A drawing that no example makes is written by the program of its name here, to the path that it is given. */
const DRAWINGS = `${ROOT}/tests/tools/drawings`;
const GAP = "…";
const DURATION = /\b\d+(\.\d+)? ?(µs|ms|s)\b/g;

const isProgram = ({ language }) => language === "ts" || language === "js";
const isSkipped = ({ marks }) => marks.includes("untried") || marks.includes("ignore");

/** Whether some output is what a page shows, apart from durations and the lines that the page leaves out. */
export function isShownBy(shown, printed) {
  const linesOf = (text) => text.trim().replace(DURATION, "0 s").split("\n").map((line) => line.trimEnd());
  const patterns = linesOf(shown).map((line) => line.trim() === GAP ? "(?:.*\\n)*" : `${RegExp.escape(line)}\\n`);
  return new RegExp(`^${patterns.join("")}$`).test(`${linesOf(printed).join("\n")}\n`);
}

/** Makes the reader's folder, in which the package can be imported by its name. */
async function prepare(folder) {
  const work = `${folder}/work`;
  Deno.mkdirSync(work);
  await output("cp", ["-r", `${ROOT}/testdata`, work]);
  const imports = Object.entries(config.exports).map((
    [name, path],
  ) => [config.name + name.slice(1), `${ROOT}/${path}`]);
  Deno.writeTextFileSync(`${folder}/deno.json`, JSON.stringify({ imports: Object.fromEntries(imports), lock: false }));
  Deno.writeTextFileSync(`${folder}/cwd`, work);
  return work;
}

/** The shell commands that run a block. */
function scriptOf(block, cwd) {
  if (!isProgram(block)) return block.body;
  const name = `example-${block.line}.${block.language}`;
  Deno.writeTextFileSync(`${cwd}/${name}`, block.body);
  const verb = /Deno\.test|snapshotTests/.test(block.body) ? "test" : "run";
  return `deno ${verb} -q -A --no-check ${name}\nrm ${name}`;
}

/** Runs commands where the last ones left off, and gives both streams as a terminal would show them. */
async function runScript(script, folder, cwd) {
  const env = {
    PATH: `${ROOT}/tests/docs/bin:${Deno.env.get("PATH")}`,
    DOCS_DENO: Deno.execPath(),
    DOCS_ROOT: ROOT,
    DOCS_FOLDER: folder,
  };
  const preamble = `exec 2>&1; trap 'printf %s "$PWD" >"$DOCS_FOLDER/cwd"' EXIT`;
  const { code, out } = await run("bash", ["-ec", `${preamble}\n${script}`], { cwd, env });
  return { code, printed: out.replace(/^(progress:|Download) .*\n/gm, "").replaceAll(`file://${cwd}`, ".") };
}

function isRunLater({ file, line }, blocks) {
  const runsIt = ({ body }) => body.includes(basename(file)) || (/[._]test\./.test(file) && /deno\S* test/.test(body));
  return blocks.some((block) => block.line > line && !isSkipped(block) && runsIt(block));
}

async function runBlocks(page, blocks, folder) {
  const outputs = [];
  for (const block of blocks) {
    const cwd = Deno.readTextFileSync(`${folder}/cwd`);
    const place = `${page}:${block.line}`;
    if (block.file) {
      if (isProgram(block) && !isRunLater(block, blocks)) throw new Error(`${place}: nothing runs ${block.file}`);
      Deno.mkdirSync(dirname(`${cwd}/${block.file}`), { recursive: true });
      Deno.writeTextFileSync(`${cwd}/${block.file}`, block.body);
    } else if (!isSkipped(block) && (block.language === "sh" || isProgram(block))) {
      const { code, printed } = await runScript(scriptOf(block, cwd), folder, cwd);
      const mustFail = block.marks.includes("fails");
      if (mustFail !== (code !== 0)) throw new Error(`${place} exited with ${code}:\n${block.body}\n${printed}`);
      if (block.printed) outputs.push({ block: block.printed, printed });
    }
  }
  return outputs;
}

/** The bytes of a picture as the page's blocks wrote it, in any folder, or as its program draws it. */
async function madePicture(page, path, work) {
  const name = basename(path);
  const drawing = `${DRAWINGS}/${name.replace(/\.\w+$/, ".js")}`;
  if (existsSync(drawing)) await output(Deno.execPath(), ["run", "-q", "-A", drawing, `${work}/${name}`]);
  if (existsSync(`${work}/${name}`)) return Deno.readFileSync(`${work}/${name}`);
  const found = (await output("find", [work, "-name", name, "-not", "-path", "*/testdata/*"])).split("\n").slice(0, -1);
  if (found.length !== 1) throw new Error(`${page} shows ${path}, but its blocks write ${found.length} of that name`);
  return Deno.readFileSync(found[0]);
}

/**
 * Runs a page in an empty folder. Gives the `outputs` that the page shows wrongly, each as its block and what was
 * printed, and the `pictures` that it makes, as bytes by path.
 */
export async function runPage(page, text, folder) {
  const work = await prepare(folder);
  const outputs = await runBlocks(page, blocksOf(text), folder);
  const pictures = new Map();
  for (const { path } of linksOf(page, text)) {
    if (path.startsWith(IMAGES)) pictures.set(path, await madePicture(page, path, work));
  }
  return { outputs: outputs.filter(({ block, printed }) => !isShownBy(block.body, printed)), pictures };
}

/** A page with its outputs replaced. Those that leave lines out are only returned, since a writer chose the lines. */
export function withOutputs(text, outputs) {
  const abridged = outputs.filter(({ block }) => block.body.split("\n").some((line) => line.trim() === GAP));
  for (const { block, printed } of outputs.filter((each) => !abridged.includes(each)).reverse()) {
    const body = `${printed.replace(/^\n+/, "").trimEnd()}\n`.replace(/[ \t]+$/gm, "").replace(
      /^(?=.)/gm,
      block.indent,
    );
    text = text.slice(0, block.start) + body + text.slice(block.end);
  }
  return { text, abridged };
}
