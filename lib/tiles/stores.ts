import { stat } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { extensionOf } from "../base/paths.ts";
import { FolderStore } from "./FolderStore.ts";
import { readPMTiles } from "./pmtiles.ts";
import type { TileMetadata, TileReader, TileStore } from "./TileStore.ts";

/** Whether a name asks for one file, and not a folder. */
function isArchive(path: string): boolean {
  return [".mbtiles", ".pmtiles"].includes(extensionOf(path));
}

/** The store that a name asks for. */
export async function createStore(path: string, resume: boolean, metadata: TileMetadata): Promise<TileStore> {
  if (isArchive(path)) return new (await import("./ArchiveStore.ts")).ArchiveStore(path, resume, metadata);
  if (path === "-" || /^\.(png|jpe?g|webp|tiff?|zip|gpkg|(mb|pm)tile)$/.test(extensionOf(path))) {
    throw new OptionError(
      `Cannot write tiles to "${path}": name a folder, or a file that ends in .mbtiles or .pmtiles`,
    );
  }
  return new FolderStore(path, resume, metadata);
}

/** Opens a finished tile set of any kind. */
export async function openTiles(path: string): Promise<TileReader> {
  if (stat(path).isDirectory) return FolderStore.read(path);
  return extensionOf(path) === ".pmtiles"
    ? readPMTiles(path)
    : (await import("./ArchiveStore.ts")).ArchiveStore.read(path);
}
