// The shells of Windows leave wildcards for each program to expand.
import { fileError } from "./files.ts";
import { isFailure, runtime } from "./runtime.ts";

const WILDCARD = /[*?]/;
/** An address, or a Windows path that starts with \\?\, has a question mark of its own. */
const LITERAL = /^([a-z][a-z\d+.-]+:|\\\\\?\\)/i;

/** The paths that a word with * or ? matches, in order. A word that names a file, or matches none, stays as it is. */
export function expandWildcards(word: string): string[] {
  if (!WILDCARD.test(word) || LITERAL.test(word)) return [word];
  let paths = [""];
  let isInMatch = false;
  for (const part of word.split(/([\\/]+)/)) {
    const isName = /^[^\\/]/.test(part) && part !== "." && part !== "..";
    // Below a folder that was matched, a plain name must be looked for too.
    const isSought: boolean = isName && (isInMatch || WILDCARD.test(part));
    paths = paths.flatMap((folder) => (isSought ? namesLike(part, folder) : [part]).map((name) => folder + name));
    isInMatch ||= isSought;
  }
  return paths.length > 0 ? paths : [word];
}

function namesLike(pattern: string, folder: string): string[] {
  const names = namesIn(folder || ".");
  if (names.includes(pattern)) return [pattern];
  const source = pattern.replace(/[.+^${}()|[\]]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".");
  const matcher = new RegExp(`^${source}$`, runtime.build.os === "windows" ? "isu" : "su");
  return names.filter((name) => matcher.test(name) && (pattern.startsWith(".") || !name.startsWith("."))).sort();
}

function namesIn(folder: string): string[] {
  try {
    return Array.from(runtime.readDirSync(folder), ({ name }) => name);
  } catch (error) {
    if (isFailure(error, "NotFound") || isFailure(error, "NotADirectory")) return [];
    throw fileError("read", folder, error);
  }
}
