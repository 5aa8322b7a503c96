import { DataError } from "./DataError.ts";

/** A file that could not be fetched. Unlike damage, this is never passed over, since the next run may get the file. */
export class DownloadError extends DataError {}

/** Whether an error is the fault of a file's content, which lenient work may do without. */
export function isDamage(error: unknown): error is DataError {
  return error instanceof DataError && !(error instanceof DownloadError);
}
