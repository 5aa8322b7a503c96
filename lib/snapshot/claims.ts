// Tells the pictures that a test checks with assertSnapshot from those that nothing checks.
import { baseName, folderOf, pathOf, within } from "../base/paths.ts";
import { runtime } from "../io/runtime.ts";

/** The names that `deno test` takes for test files. */
const TEST_FILE = /(^|[._])test\.[cm]?[jt]sx?$/;
const SKIPPED_FOLDER = /^(\.|node_modules$)/;

const asserted = new Set<string>();

/** Takes note of a golden image that a test of this module checks. */
export function noteAsserted(path: string): void {
  asserted.add(path);
}

/**
 * Those of a folder's pictures that no test has checked or names. Each test file runs apart from the others, and a
 * filter may skip tests, so what has not been checked here is looked for in the tests' source.
 */
export function unclaimed(folder: string, pictures: readonly string[]): string[] {
  const realFolder = realPathOf(folder);
  const checkedHere = [...asserted].filter((path) => realPathOf(folderOf(path)) === realFolder).map(baseName);
  let left = pictures.filter((picture) => !checkedHere.includes(picture));
  if (left.length === 0) return left;
  for (const path of testFiles()) {
    const source = ifReadable(() => new TextDecoder().decode(runtime.readFileSync(path))) ?? "";
    left = left.filter((picture) => !namesFile(source, picture));
    if (left.length === 0) break;
  }
  return left;
}

/** Whether a string in some source code is a file's name, or a path that ends in it. */
function namesFile(source: string, name: string): boolean {
  return new RegExp(`["'\`/\\\\]${RegExp.escape(name)}["'\`]`).test(source);
}

/** The running test file, and then all that a bare `deno test` would run. */
function* testFiles(): Generator<string> {
  yield pathOf(Deno.mainModule);
  yield* testFilesIn(".");
}

function* testFilesIn(folder: string): Generator<string> {
  for (const { name, isDirectory } of ifReadable(() => [...runtime.readDirSync(folder)]) ?? []) {
    if (isDirectory && !SKIPPED_FOLDER.test(name)) yield* testFilesIn(within(folder, name));
    else if (TEST_FILE.test(name)) yield within(folder, name);
  }
}

function realPathOf(path: string): string {
  return ifReadable(() => runtime.realPathSync(path)) ?? path;
}

/** What cannot be read claims no picture, which is then reported. */
function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
