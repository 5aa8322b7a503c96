import type { ProgressListener, WarningListener } from "../base/listeners.ts";
import type { LatLon } from "../geo/latLon.ts";
import { fileSource } from "../io/byteSource.ts";
import { findInputs, peek, statIfPermitted } from "../io/files.ts";
import { modulo } from "../math/mod.ts";
import { unlessUnreadable } from "./archive.ts";
import { readHeaders } from "./headers.ts";
import { cornerInName, isCellName, levelInName } from "./names.ts";
import { parseUHL } from "./uhl.ts";

const CELLS = 180 * 360;

/** The levels that a summary records. */
export const SUMMARY_LEVELS: readonly number[] = [0, 1, 2];

/** The size of OpenMap's coverage summary: a byte for each degree square, at each of three levels. */
export const SUMMARY_BYTES: number = SUMMARY_LEVELS.length * CELLS;

/** Whether a summary written at a path would take the place of anything but a summary, whole or cut short. */
export function holdsOtherThanSummary(path: string): boolean {
  const existing = path === "-" ? undefined : statIfPermitted(path);
  if (!existing?.isFile) return false;
  if (existing.size > SUMMARY_BYTES || isCellName(path)) return true;
  return peek(path, SUMMARY_BYTES).some((byte) => byte > 1);
}

/** Marks the cells in some folders. Only a file whose name gives no place is opened. */
export function markCells(
  summary: Uint8Array,
  folders: readonly string[],
  { onWarning, onProgress }: { onWarning?: WarningListener; onProgress?: ProgressListener } = {},
): void {
  const isCell = (path: string) => levelInName(path)! < SUMMARY_LEVELS.length;
  const files = folders.flatMap((folder) => findInputs(folder, isCell, onWarning));
  files.forEach((path, done) => {
    const corners = unlessUnreadable({ lenient: true, onWarning }, () => [
      cornerInName(path) ?? parseUHL(readHeaders(fileSource(path)).headers, path).origin,
    ]);
    for (const { lat, lon } of corners) summary[indexInSummary(levelInName(path)!, lat, lon)] = 1;
    onProgress?.(done + 1, files.length);
  });
}

/** The south-west corners of the cells of a level. */
export function cellsIn(summary: Uint8Array, level: number): LatLon[] {
  const corners: LatLon[] = [];
  for (let i = 0; i < CELLS; i++) {
    if (summary[level * CELLS + i]) corners.push({ lat: Math.floor(i / 360) - 90, lon: i % 360 - 180 });
  }
  return corners;
}

/** The byte of the cell at a place. Each level has rows from 90° S and 180° W. */
export function indexInSummary(level: number, lat: number, lon: number): number {
  // The north pole belongs to the last row.
  const row = Math.min(179, Math.floor(lat + 90));
  const column = Math.floor(modulo(lon + 180, 360));
  return level * CELLS + 360 * row + column;
}
