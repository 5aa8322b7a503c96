import { isDamage } from "../../base/DownloadError.ts";
import type { VoidCount } from "../../dted/voids.ts";

/** Something that is wrong with a file or a tile. */
export interface FileFinding {
  /** The file. What lies in an archive is named by the archive, a slash and its name there, or its Z/X/Y. */
  readonly path: string;
  /** What is wrong, in words. */
  readonly cause: string;
}

/** What a check of some files found. */
export interface CheckResult {
  /** How many files were checked, with those in archives and without the tiles. */
  readonly files: number;
  /** How many tiles were checked. */
  readonly tiles: number;
  /** Each file or tile that is damaged, misplaced or missing. All is well if this is empty. */
  readonly damaged: readonly FileFinding[];
  /** What is odd, or could not be checked, in files that can still be used. */
  readonly warnings: readonly FileFinding[];
  /** The files that are in none of the formats that are checked. */
  readonly skipped: readonly string[];
  /** How much is void of each DTED cell that is sound. */
  readonly cells: readonly (VoidCount & { readonly path: string })[];
}

/** Collects what a check finds. */
export class Findings {
  readonly result = {
    files: 0,
    tiles: 0,
    damaged: [] as FileFinding[],
    warnings: [] as FileFinding[],
    skipped: [] as string[],
    cells: [] as CheckResult["cells"][number][],
  } satisfies CheckResult;

  /** Notes damage. */
  fail(path: string, message: string): void {
    this.result.damaged.push({ path, cause: causeIn(message, path) });
  }

  /** Notes what is only odd. */
  warn(path: string, message: string): void {
    this.result.warnings.push({ path, cause: causeIn(message, path) });
  }

  /** Runs a step, and notes the damage that it meets in place of stopping. */
  async attempt(path: string, step: () => unknown): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.fail(path, error.message);
    }
  }
}

/** A reader's message without the opening that names the file, or the offer to read it leniently. */
function causeIn(message: string, path: string): string {
  const opening = `"${path}": `;
  const at = message.indexOf(opening);
  return (at < 0 ? message : message.slice(at + opening.length)).replace(/, or [^,;]*--lenient.*$/, "");
}
