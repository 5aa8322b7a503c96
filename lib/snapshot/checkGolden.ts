import { folderOf, withExtension } from "../base/paths.ts";
import { isPermitted, MEGABYTE, readBytes, removeIfExists, statIfExists, withFile } from "../io/files.ts";
import { OutputFile } from "../io/OutputFile.ts";
import { runtime } from "../io/runtime.ts";
import { comparePNGs, type Tolerance } from "./compare.ts";

/** How golden images are treated. */
export interface GoldenOptions {
  /** Write the golden image if it is missing or does not match. */
  update?: boolean;
  /** By default there is none, and the bytes must be the same. */
  tolerance?: Tolerance;
}

/** What became of one golden image. */
export interface GoldenResult {
  /** What happened. */
  readonly status: "passed" | "updated" | "failed";
  /** Why, in words. */
  readonly message: string;
  /** The PNGs of a failure, as far as they exist. */
  readonly pictures: { readonly expected?: Uint8Array; readonly actual?: Uint8Array; readonly diff?: Uint8Array };
  /** The files in which a failure's pictures were left. There are none without permission to write. */
  readonly saved: readonly string[];
}

/** Compares a PNG with a golden file. A failure leaves NAME.actual.png and NAME.diff.png beside it, if it may write. */
export async function checkGolden(
  actual: Uint8Array,
  path: string,
  { update, tolerance }: GoldenOptions,
): Promise<GoldenResult> {
  const expected = statIfExists(path) && readBytes(path, 1024 * MEGABYTE);
  const comparison = expected && await comparePNGs(expected, actual, tolerance);
  const message = comparison?.message ?? (update ? "this is its first golden image" : "there is no golden image");
  const statusIfDifferent = update ? "updated" : "failed";
  const status = comparison?.passed ? "passed" : statusIfDifferent;
  if (status === "updated") saveWithFolder(path, actual);
  const pictures = status === "failed"
    ? { expected, actual, diff: comparison?.differing ? comparison.diff?.toPNG() : undefined }
    : {};
  const saved: string[] = [];
  for (const kind of ["actual", "diff"] as const) {
    const side = withExtension(path, `.${kind}.png`);
    const bytes = pictures[kind];
    if (!isPermitted({ name: "write", path: side })) continue;
    if (bytes) {
      saveWithFolder(side, bytes);
      saved.push(side);
    } else if (statIfExists(side)) {
      removeIfExists(side);
    }
  }
  return { status, message, pictures, saved };
}

/** A first golden image has no folder yet. */
function saveWithFolder(path: string, png: Uint8Array): void {
  const folder = folderOf(path);
  if (isPermitted({ name: "write", path: folder })) {
    withFile("write", path, () => runtime.mkdirSync(folder, { recursive: true }));
  }
  OutputFile.save(path, png);
}
