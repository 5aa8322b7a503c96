import { parseJSON } from "../base/text.ts";
import { MEGABYTE, readText, statIfExists, withFile } from "../io/files.ts";
import { runtime } from "../io/runtime.ts";
import type { Checkpoint } from "./TileStore.ts";

/** A hidden file by which a folder of tiles remembers an unfinished run, or a finished shard. */
export interface Marker {
  readonly path: string;
  readonly isFinished: boolean;
  /** The share, as "I/N", unless the run is whole. */
  readonly shard?: string;
  /** The identity of the run. */
  readonly run: string;
}

const MARKER = /^\.(?:unfinished|(shard|unfinished)-(\d+)-of-(\d+))$/;

/** The file that holds the checkpoint of an unfinished run. */
export function checkpointPath(folder: string, shard: string | undefined): string {
  return shard ? `${folder}/.unfinished-${shard.replace("/", "-of-")}` : `${folder}/.unfinished`;
}

/** The file that a finished shard leaves, which holds the identity of its run. */
export function finishedPath(folder: string, shard: string): string {
  return `${folder}/.shard-${shard.replace("/", "-of-")}`;
}

/** The N of "I/N". */
export function shardCount(shard: string | undefined): number | undefined {
  return shard === undefined ? undefined : Number(shard.split("/")[1]);
}

/** Reads the checkpoint of an unfinished run. */
export function readCheckpoint(path: string): Checkpoint {
  return parseJSON(readText(path, MEGABYTE), "checkpoint", path) as Checkpoint;
}

/** Every marker of a folder, in order of name. */
export function readMarkers(folder: string): Marker[] {
  const names = withFile("read", folder, () => Array.from(runtime.readDirSync(folder), ({ name }) => name));
  return names.sort().flatMap((name) => {
    const match = name.match(MARKER);
    if (!match) return [];
    const [, kind, index, count] = match;
    const path = `${folder}/${name}`;
    const isFinished = kind === "shard";
    const run = runIn(path, isFinished);
    return run === undefined ? [] : [{ path, isFinished, shard: index && `${index}/${count}`, run }];
  });
}

/** A damaged marker is of no known run. One that another shard has just removed gives `undefined`. */
function runIn(path: string, isFinished: boolean): string | undefined {
  try {
    return isFinished ? readText(path, MEGABYTE).trim() : String(readCheckpoint(path).settings);
  } catch {
    return statIfExists(path) ? "" : undefined;
  }
}
