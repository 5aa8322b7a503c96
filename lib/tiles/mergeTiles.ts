import { DataError } from "../base/DataError.ts";
import { onceEach, type WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { pathOf } from "../base/paths.ts";
import type { Tile } from "../geo/tileGrid.ts";
import { shardCount } from "./markers.ts";
import { contentOf, findMismatch, MERGE, transparentHeightsWarning, uncheckedWarning } from "./runIdentity.ts";
import { createStore, openTiles } from "./stores.ts";
import { HYPSO, named, servedAt } from "./tileJSON.ts";
import type { TileMetadata } from "./TileStore.ts";
import type { TileSummary } from "./writeTiles.ts";

/** What {@link mergeTiles} takes. */
export interface MergeTilesOptions {
  /** The address at which a folder will be served, for its TileJSON. By default, that of the first input. */
  url?: string;
  /** What the set is called. By default, as the first input that has a name of its own. */
  name?: string;
  /** Hears each warning. By default they are dropped. */
  onWarning?: WarningListener;
}

const BATCH = 256;
const MISSING_NAMED = 20;
const PNG_COLOR_TYPE_AT = 25;
const PNG_ALPHA_BIT = 4;

/** Does the work of `mergeTiles`. */
export async function mergeSets(
  inputs: readonly (string | URL)[],
  output: string | URL,
  options: MergeTilesOptions = {},
): Promise<TileSummary> {
  const paths = inputs.map(pathOf);
  const onWarning = onceEach(options.onWarning);
  if (paths.length === 0) throw new OptionError("Cannot merge no tile sets: name at least one");
  const parts: TileMetadata[] = [];
  for (const input of paths) {
    using reader = await openTiles(input);
    parts.push(reader.metadata);
  }
  const combined = servedAt(combine(parts, paths), options.url);
  const ownName = parts.map(({ name }) => name).find((name) => name && name !== HYPSO);
  const tileJSON = named(combined, options.name ?? ownName ?? HYPSO);
  checkOneRun(parts, paths, onWarning);
  checkAllShards(parts.flatMap((part) => part.shards ?? []));
  using store = await createStore(pathOf(output), { metadata: tileJSON, onWarning });
  let written = 0;
  let batch: { tile: Tile; png: Uint8Array }[] = [];
  const flush = (): void => {
    written += batch.length;
    store.add(batch, { settings: MERGE, done: written, written });
    batch = [];
  };
  for (const input of paths) {
    using reader = await openTiles(input);
    for (const entry of reader.tiles()) {
      if (tileJSON.encoding && hasAlpha(entry.png)) onWarning(transparentHeightsWarning(input));
      batch.push(entry);
      if (batch.length === BATCH) flush();
    }
  }
  flush();
  store.finish(tileJSON);
  return { written, tileJSON };
}

function hasAlpha(png: Uint8Array): boolean {
  return (png[PNG_COLOR_TYPE_AT] & PNG_ALPHA_BIT) !== 0;
}

function checkOneRun(parts: readonly TileMetadata[], paths: readonly string[], onWarning: WarningListener): void {
  const shards = parts.flatMap(({ run }, i) => run === undefined ? [] : [{ run: String(run), path: paths[i] }]);
  const [first, second] = findMismatch(shards) ?? [];
  if (first && second) {
    const cause = `it is a shard of another run than "${first.path}", with other inputs or options`;
    throw new DataError(`Cannot merge "${second.path}": ${cause}; write the outdated one again`, { path: second.path });
  }
  if (!shards.some(({ run }) => contentOf(run))) return;
  for (const { run, path } of shards) if (!contentOf(run)) onWarning(uncheckedWarning(path));
}

/** A run may have been divided in several ways, and one whole division is enough. */
function checkAllShards(shards: readonly string[]): void {
  const present = new Set(shards);
  const divisions = [...new Set(shards.map((shard) => shardCount(shard)!))].map((count) => {
    const indexes = Array.from({ length: count }, (_, i) => i + 1);
    return { count, missing: indexes.filter((index) => !present.has(`${index}/${count}`)) };
  });
  const [nearest] = divisions.sort((a, b) => a.missing.length - b.missing.length);
  if (!nearest?.missing.length) return;
  const { count, missing } = nearest;
  const named = `${missing.slice(0, MISSING_NAMED).join(", ")}${missing.length > MISSING_NAMED ? " and more" : ""}`;
  throw new DataError(`Cannot merge the ${count} shards without ${named}: write each, and name it too`);
}

function combine(parts: readonly TileMetadata[], paths: readonly string[]): TileMetadata {
  const { shards: _shards, run: _run, ...first } = parts[0];
  parts.forEach((part, i) => {
    const fail = (cause: string) => new DataError(`Cannot merge "${paths[i]}": ${cause}`, { path: paths[i] });
    if (!Array.isArray(part?.bounds) || !Array.isArray(part.center) || !part.tileSize) {
      throw fail("it is not a tile set from Hypso");
    }
    if (part.tileSize !== first.tileSize || part.encoding !== first.encoding) {
      throw fail(`its tile size or encoding is not that of "${paths[0]}"`);
    }
  });
  const least = (value: (part: TileMetadata) => number) => Math.min(...parts.map(value));
  const most = (value: (part: TileMetadata) => number) => Math.max(...parts.map(value));
  const attribution = [...new Set(parts.flatMap((part) => part.attribution?.split(" | ") ?? []))].join(" | ");
  return {
    ...first,
    ...attribution && { attribution },
    minzoom: least((part) => part.minzoom),
    maxzoom: most((part) => part.maxzoom),
    bounds: [
      least((part) => part.bounds[0]),
      least((part) => part.bounds[1]),
      most((part) => part.bounds[2]),
      most((part) => part.bounds[3]),
    ],
  };
}
