import { peek, statIfPermitted } from "../io/files.ts";
import { isCellName } from "./names.ts";

/** The size of OpenMap's coverage summary: a byte for each degree square, at each of three levels. */
export const SUMMARY_BYTES = 3 * 180 * 360;

/** Whether a summary written at a path would take the place of anything but a summary, whole or cut short. */
export function holdsOtherThanSummary(path: string): boolean {
  const existing = path === "-" ? undefined : statIfPermitted(path);
  if (!existing?.isFile) return false;
  if (existing.size > SUMMARY_BYTES || isCellName(path)) return true;
  return peek(path, SUMMARY_BYTES).some((byte) => byte > 1);
}
