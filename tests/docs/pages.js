// Finds the pages of the manual, and the blocks and links in them.
import { listFiles } from "../../lib/io/files.ts";
import { ROOT } from "../support/harness.js";

const FENCED = /^( *)```([^\n`]*)\n(.*?)^\1```$/gms;

/** The files under docs/, by their paths from the project's root. */
export function manualFiles() {
  return listFiles(`${ROOT}/docs`).map((path) => path.replaceAll("\\", "/").slice(ROOT.length + 1));
}

/** The README and every page under docs/. */
export function allPages() {
  return ["README.md", ...manualFiles().filter((path) => path.endsWith(".md"))];
}

export function readPage(page) {
  return Deno.readTextFileSync(`${ROOT}/${page}`);
}

/** The fenced blocks of a text. A `text` block straight after another block is that block's `printed`. */
export function blocksOf(text) {
  const blocks = [];
  let previousEnd = 0;
  for (const { 0: whole, 1: indent, 2: fence, 3: body, index } of text.matchAll(FENCED)) {
    const [language, ...marks] = fence.trim().split(/\s+/);
    const start = index + whole.indexOf("\n") + 1;
    const block = {
      language,
      marks,
      indent,
      start,
      end: start + body.length,
      line: text.slice(0, index).split("\n").length,
      file: marks.find((mark) => mark.startsWith("file="))?.slice("file=".length),
      body: body.replace(new RegExp(`^${indent}`, "gm"), ""),
    };
    const followsBlock = blocks.length > 0 && text.slice(previousEnd, index).trim() === "";
    if (language === "text" && !block.file && followsBlock) blocks.at(-1).printed = block;
    else blocks.push(block);
    previousEnd = index + whole.length;
  }
  return blocks;
}

/** The links and pictures of a page that lead into the project, each with its `path` from the root and its `anchor`. */
export function linksOf(page, text = readPage(page)) {
  const prose = text.replace(FENCED, "").replace(/`[^`\n]*`/g, "");
  const pictures = new Set(Array.from(prose.matchAll(/!\[[^\]]*\]\(([^)\s]+)/g), ([, target]) => target));
  return Array.from(prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g), ([, target]) => {
    const { pathname, hash } = new URL(target, `file:///${page}`);
    return { target, path: decodeURI(pathname.slice(1)), anchor: hash.slice(1), isPicture: pictures.has(target) };
  });
}

/** The anchor that GitHub gives a heading. */
export function anchorOf(heading) {
  return heading.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-");
}

export function anchorsOf(text) {
  const counts = new Map();
  return Array.from(text.replace(FENCED, "").matchAll(/^#+ (.*)/gm), ([, heading]) => {
    const anchor = anchorOf(heading);
    const earlier = counts.get(anchor) ?? 0;
    counts.set(anchor, earlier + 1);
    return earlier ? `${anchor}-${earlier}` : anchor;
  });
}
