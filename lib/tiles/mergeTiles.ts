import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { pathOf } from "../base/paths.ts";
import { createStore, openTiles } from "./stores.ts";
import type { Tile } from "./tileGrid.ts";
import type { TileMetadata } from "./TileStore.ts";
import type { TileSummary } from "./writeTiles.ts";

const BATCH = 256;

/** Joins tile sets that Hypso wrote, such as the shards of one run, into one of any kind. Of two equal tiles the later wins. */
export async function mergeTiles(inputs: readonly (string | URL)[], output: string | URL): Promise<TileSummary> {
  const [paths, path] = [inputs.map(pathOf), pathOf(output)];
  if (paths.length === 0) throw new OptionError("Cannot merge no tile sets: name at least one");
  const parts: TileMetadata[] = [];
  for (const input of paths) {
    using reader = await openTiles(input);
    parts.push(reader.metadata);
  }
  const tileJSON = combine(parts, paths);
  using store = await createStore(path, false, tileJSON);
  let written = 0;
  let batch: { tile: Tile; png: Uint8Array }[] = [];
  const flush = (): void => {
    written += batch.length;
    store.add(batch, { settings: "merge", done: written, written });
    batch = [];
  };
  for (const input of paths) {
    using reader = await openTiles(input);
    for (const entry of reader.tiles()) if (batch.push(entry) === BATCH) flush();
  }
  flush();
  store.finish(tileJSON);
  return { written, tileJSON };
}

function combine(parts: readonly TileMetadata[], paths: readonly string[]): TileMetadata {
  const { shards: _, run, ...first } = parts[0];
  parts.forEach((part, i) => {
    const fail = (cause: string) => new DataError(`Cannot merge "${paths[i]}": ${cause}`, { path: paths[i] });
    if (!Array.isArray(part?.bounds) || !Array.isArray(part.center) || !part.tileSize) {
      throw fail("it is not a tile set from Hypso");
    }
    if (part.tileSize !== first.tileSize || part.encoding !== first.encoding) {
      throw fail(`its tile size or encoding is not that of "${paths[0]}"`);
    }
    if (run && part.run && part.run !== run) {
      throw fail(`it is a shard of another run than "${paths[0]}", with other inputs or options`);
    }
  });
  const shards = new Set(parts.flatMap((part) => part.shards ?? []));
  const count = Number([...shards][0]?.split("/")[1] ?? 0);
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !shards.has(`${index}/${count}`));
  if (missing.length) {
    const named = `${missing.slice(0, 20).join(", ")}${missing.length > 20 ? " and more" : ""}`;
    throw new DataError(`Cannot merge the ${count} shards without ${named}: write each, and name it too`);
  }
  const extreme = (pick: (...values: number[]) => number, value: (part: TileMetadata) => number) =>
    pick(...parts.map(value));
  return {
    ...first,
    minzoom: extreme(Math.min, (part) => part.minzoom),
    maxzoom: extreme(Math.max, (part) => part.maxzoom),
    bounds: [0, 1, 2, 3].map((edge) => extreme(edge < 2 ? Math.min : Math.max, (part) => part.bounds[edge])),
  };
}
