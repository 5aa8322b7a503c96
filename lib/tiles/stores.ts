import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { extensionOf } from "../base/paths.ts";
import { stat, statIfExists } from "../io/files.ts";
import { TILE_ARCHIVES } from "../scene/outputs/table.ts";
import { readPMTiles } from "./pmtiles.ts";
import type { StoreOptions, TileReader, TileStore } from "./TileStore.ts";

/** The extensions of pictures, databases, archives and misspelt tile archives, by which nobody means a folder. */
const FILE_EXTENSION =
  /^\.(png|jpe?g|webp|tiff?|pdf|km[lz]|(geo)?json|sqlite(3|db)?|db3?|gpkg|gemf|v?tpkx?|zip|tar|t?gz|7z|[mbp]{2}til\w*)$/;

/** Whether a name asks for one file, and not a folder. */
export function isArchive(path: string): boolean {
  return TILE_ARCHIVES.includes(extensionOf(path));
}

/** The store that a name asks for. */
export async function createStore(path: string, options: StoreOptions): Promise<TileStore> {
  if (isArchive(path)) {
    const { ArchiveStore } = await import("./ArchiveStore.ts");
    return await ArchiveStore.create(path, options);
  }
  if (path === "-" || (FILE_EXTENSION.test(extensionOf(path)) && !statIfExists(path)?.isDirectory)) {
    throw new OptionError(
      `Cannot write tiles to "${path}": name a folder, or a file that ends in .mbtiles or .pmtiles`,
    );
  }
  const { FolderStore } = await import("./FolderStore.ts");
  return await FolderStore.create(path, options);
}

/** Opens a finished tile set of any kind. */
export async function openTiles(path: string): Promise<TileReader> {
  if (isArchive(path) && !statIfExists(path) && statIfExists(`${path}.part`)) {
    const wayOut = "finish it with tiles --resume or, if it was a merge, run that again";
    throw new DataError(`Cannot read tiles "${path}": their run is unfinished; ${wayOut}`, { path });
  }
  if (stat(path).isDirectory) {
    const { FolderStore } = await import("./FolderStore.ts");
    return FolderStore.read(path);
  }
  if (extensionOf(path) === ".pmtiles") return readPMTiles(path);
  const { ArchiveStore } = await import("./ArchiveStore.ts");
  return ArchiveStore.read(path);
}
