import { DataError } from "../base/DataError.ts";
import { isRampName } from "../drawing/relief/ramps.ts";
import { withoutOptions } from "../elevation/sourceOptions.ts";
import { mayHaveSidecars, mayHoldHeights } from "../formats/heights/search.ts";
import { SAMPLE } from "../formats/sample.ts";
import { localSourcesOf } from "../formats/vrt/localSources.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { listFiles, statIfPermitted } from "../io/files.ts";
import { runtime } from "../io/runtime.ts";
import type { Scene } from "../scene/Scene.ts";
import { sidecarsBeside } from "../tiles/fileDigests.ts";

/** For each file that is there, a text that changes when the file does. */
export type Survey = ReadonlyMap<string, string>;

/** Up to this many files are looked at on every call. */
const FEW_FILES = 64;
/** More files are left alone for at least this many milliseconds after a look, */
const LEAST_REST = 1000;
/** and for this many times as long as the look took. */
const REST_FACTOR = 20;
/** With the heights, these are all of a folder that counts. A log that grows beside them changes nothing. */
const SIDECAR = /\.(aux\.xml|msk|tfw|tiff?w|wld|prj|hdr)(;\d+)?$/i;

/** Looks at the files that a scene names. It polls, since network drives send no notice of changes. */
export class InputWatch {
  readonly #paths: readonly string[];
  #last: Survey = new Map();
  #restsUntil = 0;

  constructor(scene: Scene) {
    this.#paths = [...new Set(pathsIn(scene.layers))];
  }

  /** The state of the files. While they stay as they are, it is the same object. */
  survey(): Survey {
    const start = performance.now();
    if (start < this.#restsUntil) return this.#last;
    const files = this.#paths.flatMap((path) => [path, ...ifReadable(() => localSourcesOf(path)) ?? []]).flatMap(
      filesAt,
    );
    const found = stampsOf(files);
    if (found.size !== this.#last.size || !isPartOf(found, this.#last)) this.#last = found;
    const end = performance.now();
    if (files.length > FEW_FILES) this.#restsUntil = end + Math.max(LEAST_REST, REST_FACTOR * (end - start));
    return this.#last;
  }

  /** Makes the next survey a fresh one. */
  expire(): void {
    this.#restsUntil = 0;
  }
}

/** Whether every file of one survey is in another, unchanged. */
export function isPartOf(part: Survey, whole: Survey): boolean {
  return part.entries().every(([path, stamp]) => whole.get(path) === stamp);
}

function pathsIn(layers: Scene["layers"]): string[] {
  return layers.flatMap((layer) => {
    if (layer instanceof OMGraphic) return [];
    if (layer.type === "group") return pathsIn(layer.layers);
    const { source, worldFile, ramp } = layer as Record<string, unknown>;
    const rampFile = typeof ramp === "string" && !isRampName(ramp) ? ramp : undefined;
    return [source, worldFile, rampFile].flat().map(withoutOptions).filter(isPath);
  });
}

function isPath(value: unknown): value is string {
  return typeof value === "string" && value !== SAMPLE && !/^(https?|copernicus):/i.test(value);
}

function filesAt(path: string): string[] {
  const isFolder = ifReadable(() => statIfPermitted(path))?.isDirectory;
  if (isFolder === undefined) return [];
  // To look for sidecars costs several times as much as to serve a tile from the cache.
  if (!isFolder) return [path, ...ifReadable(() => mayHaveSidecars(path) ? sidecarsBeside(path) : []) ?? []];
  return ifReadable(() => listFiles(path))?.filter((file) => mayHoldHeights(file) || SIDECAR.test(file)) ?? [];
}

function stampsOf(files: readonly string[]): Survey {
  const stamps = new Map<string, string>();
  for (const path of files) {
    const info = ifReadable(() => runtime.statSync(path));
    // The change time also shows a copy that kept its date, and a file that was moved away and back.
    if (info) stamps.set(path, [info.size, info.mtime?.getTime(), info.ctime?.getTime(), info.ino].join());
  }
  return stamps;
}

/** What cannot be read counts as absent here. Opening the scene reports the cause. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DataError || (error instanceof Error && "code" in error)) return undefined;
    throw error;
  }
}
