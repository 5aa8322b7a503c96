import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";

const MAX_STOPS = 65_536;

/** The error for a ramp file. */
export function rampError(path: string, cause: string): DataError {
  return new DataError(`Cannot read ramp "${path}": ${cause}`, { path });
}

/** Refuses a file with more stops than a ramp can hold. */
export function checkStopCount(count: number, path: string): void {
  if (count > MAX_STOPS) throw rampError(path, `it has more than ${MAX_STOPS} stops`);
}

/**
 * Hands `read` each line of a ramp file but blanks and comments, and refuses the file if a line is unreadable or none
 * is a stop. `example` tells the user what a line should look like.
 */
export function readRampLines(
  { text, path, example }: { text: string; path: string; example: string },
  read: (line: string) => "stop" | "setting" | "unreadable",
): void {
  let hasStops = false;
  let titleComplaint: string | undefined;
  for (const [index, raw] of text.split("\n").entries()) {
    const line = raw.replaceAll('"', "").trim();
    if (/^(#|\/|sep=|[,;\s]*$)/i.test(line)) continue;
    const kind = read(line);
    hasStops ||= kind === "stop";
    if (kind !== "unreadable") continue;
    const complaint = `line ${index + 1} is ${show(raw.trim())}; write ${example}`;
    // Words above the first stop are a title or a header.
    const isTitle = !hasStops && /^\p{L}/u.test(line) && !/^nv\b/i.test(line);
    if (!isTitle) throw rampError(path, complaint);
    titleComplaint ??= complaint;
  }
  if (!hasStops) throw rampError(path, titleComplaint ?? "it has no colour stops");
}
