import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { extensionOf, withExtension } from "../base/paths.ts";
import { isPermitted, statIfPermitted, withFile } from "./files.ts";
import type { InputLedger } from "./InputLedger.ts";
import { isFailure, runtime } from "./runtime.ts";

/** A virus scanner or an indexer holds a new file for a moment. */
const RETRY_DELAYS_MS = [10, 40, 150, 300, 500];

const RASTER = /\.(tiff?|png|jpe?g|webp|dt\d)$/i;
const PLACES_ITSELF = /\.(tiff?|dt\d)$/i;
/** GDAL's notes, overviews and mask. */
const GDAL_ENDINGS = [".aux.xml", ".ovr", ".msk"];
/** They are renamed and not removed, since one may be a user's own work. */
const STALE_ENDING = ".stale";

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

// GIS programs believe the files beside a raster before the raster itself, so an earlier raster's would misplace a new one.

/** The path of a picture's world file by the usual rule: .pgw for .png, .jgw for .jpg. */
export function worldFileOf(picture: string): string {
  const extension = extensionOf(picture) || ".png";
  return withExtension(picture, `.${extension[1]}${extension.at(-1)}w`);
}

/** Sets aside the sidecars of a raster that has just been written, except those `written` with it, and warns of each. */
export function setAsideSidecars(path: string, ledger: InputLedger | undefined, written: readonly string[] = []): void {
  if (!RASTER.test(path)) return;
  const stale = (names: string[]) => names.filter((name) => !written.includes(name)).flatMap(spellingOnDisk);
  const fromGDAL = stale(GDAL_ENDINGS.map((ending) => path + ending));
  const worldFiles = stale([worldFileOf(path), `${path}w`]);
  // Programs write a world file of their own for a plain picture, and may do so first.
  const mayBeMeant = fromGDAL.length === 0 && !PLACES_ITSELF.test(path);
  for (const sidecar of [...fromGDAL, ...worldFiles]) {
    const target = sidecar + STALE_ENDING;
    const mayRename = [sidecar, target].every((name) => isPermitted({ name: "write", path: name }));
    if (mayBeMeant || !mayRename) {
      ledger?.warn(`"${sidecar}" was not written with "${path}", and may misplace it; delete it unless it still holds`);
      continue;
    }
    withFile("write", sidecar, () => replaceFile(sidecar, target));
    ledger?.warn(`"${sidecar}" is from an earlier file, and would be believed, so it is now "${target}"`);
  }
}

/** A sidecar's path, with its ending in either letter case, if it exists. */
function spellingOnDisk(path: string): string[] {
  const inCapitals = path.replace(/(\.aux)?\.\w+$/, (ending) => ending.toUpperCase());
  return [path, inCapitals].filter((name) => statIfPermitted(name)?.isFile).slice(0, 1);
}
