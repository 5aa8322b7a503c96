import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { isFailure, runtime } from "./runtime.ts";

/** A virus scanner or an indexer holds a new file for a moment. */
const RETRY_DELAYS_MS = [10, 40, 150, 300, 500];

/** Renames a file over another. Windows refuses while either is open, so this tries again for a second. */
export function replaceFile(from: string, path: string): void {
  for (let attempt = 0;; attempt++) {
    try {
      return runtime.renameSync(from, path);
    } catch (error) {
      if (!isHeldOpen(error)) throw error;
      if (attempt === RETRY_DELAYS_MS.length) {
        const advice = "another program has it open, or it is read-only; close it there, or give another name";
        throw new DataError(`Cannot write "${path}": ${advice}`, { path, cause: error });
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAYS_MS[attempt]);
    }
  }
}

/** Windows reports an open file as "access is denied" (5), or as a violation of sharing (32) or of a lock (33). */
function isHeldOpen(error: unknown): boolean {
  const message = messageOf(error);
  if (/\(os error 3[23]\)|^EBUSY/.test(message)) return true;
  const isDenied = isFailure(error, "PermissionDenied");
  return isDenied && (runtime.build.os === "windows" || message.includes("(os error 5)"));
}
