// GIS programs believe the files beside a raster before the raster itself, so an earlier raster's would misplace a new one.
import { extensionOf, withExtension } from "../base/paths.ts";
import { isPermitted, statIfPermitted, withFile } from "./files.ts";
import type { InputLedger } from "./InputLedger.ts";
import { replaceFile } from "./replaceFile.ts";

const RASTER = /\.(tiff?|png|jpe?g|webp|dt\d)$/i;
const PLACES_ITSELF = /\.(tiff?|dt\d)$/i;
/** GDAL's notes, overviews and mask. */
const GDAL_ENDINGS = [".aux.xml", ".ovr", ".msk"];
/** They are renamed and not removed, since one may be a user's own work. */
const STALE_ENDING = ".stale";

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
