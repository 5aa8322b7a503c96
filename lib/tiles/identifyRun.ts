import { createHash } from "node:crypto";
import { bytesIn, hashBytes } from "../base/bytes.ts";
import { withoutKeys } from "../base/paths.ts";
import { VERSION } from "../base/version.ts";
import { isRampName } from "../drawing/relief/ramps.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { unlessDamaged } from "../elevation/range.ts";
import { isInputWithOptions } from "../elevation/sourceOptions.ts";
import { SAMPLE } from "../formats/sample.ts";
import { boundsAt, centerOf } from "../geo/bounds.ts";
import { Canvas } from "../image/Canvas.ts";
import { openedVersions } from "../io/fetchedFiles.ts";
import { isPlainData } from "../io/JobWorker.ts";
import type { Scene } from "../scene/Scene.ts";
import { PATH_KEYS } from "../scene/sceneFile.ts";
import type { Stage } from "../scene/Stage.ts";
import { digestFiles, filesBehind } from "./fileDigests.ts";
import { joinIdentity } from "./runIdentity.ts";
import type { TileJSON } from "./tileJSON.ts";

/** What decides the tiles of a run. */
export interface RunPlan {
  readonly scene: Scene;
  readonly stage: Stage;
  readonly tileJSON: TileJSON;
  /** The number of tiles at each zoom, in all shards together. */
  readonly counts: readonly number[];
}

const FIRST_RELEASE = "0.1.0";
const DIGEST_DIGITS = 32;
const SAMPLED_FOOTPRINTS = 256;
const SAMPLED_COLUMNS = 16;

/** The identity of a run. Its content part is the same wherever the inputs lie, and whatever they are called. */
export function identifyRun(plan: RunPlan): string {
  return joinIdentity(hashWords(plan), hashContent(plan));
}

/** This must stay as the first release had it. */
function hashWords({ scene, tileJSON, counts }: RunPlan): string {
  const words = JSON.stringify([FIRST_RELEASE, isPlainData(scene) && scene, tileJSON, counts]);
  return hashBytes(new TextEncoder().encode(words)).toString(16);
}

function hashContent({ stage, tileJSON, counts }: RunPlan): string {
  const { scene } = stage;
  const files: string[] = [];
  const layers = scene.layers.map((layer) => describeLayer(layer, files));
  // The address changes no tile. The footprints stand for the names of files, which may place them.
  const { tiles: _, ...extent } = tileJSON;
  const parts = [VERSION, extent, counts, scene.background, layers, stage.built.footprints, digestFiles(files)];
  return digestOf(JSON.stringify(describe(scene.overlay ? [...parts, "overlay"] : parts)));
}

/** A layer without its paths. The files behind them are added to `files`. */
function describeLayer(layer: object, files: string[]): unknown {
  if (!isPlainObject(layer)) return layer;
  const described = { ...layer };
  for (const key of PATH_KEYS) {
    if (layer[key] === undefined) continue;
    described[key] = [layer[key]].flat().flatMap((input) => describeInput(input, key, files));
  }
  if (Array.isArray(layer.layers)) described.layers = layer.layers.map((inner) => describeLayer(inner, files));
  return described;
}

function describeInput(input: unknown, key: string, files: string[]): unknown[] {
  if (isInputWithOptions(input)) return [{ ...input, path: describeInput(input.path, key, files) }];
  if (typeof input !== "string" || input === SAMPLE || (key === "ramp" && isRampName(input))) return [input];
  // A key may be renewed while the file stays, and a file replaced under the same URL.
  if (openedVersions.has(input)) return [withoutKeys(input), openedVersions.get(input)];
  const found = filesBehind(input);
  for (const file of found) files.push(file);
  return found.length ? found.map(() => "file") : [input];
}

/** A value as JSON can hold it, with its keys in order. */
function describe(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(describe);
  if (ArrayBuffer.isView(value)) return digestOf(bytesIn(value));
  if (value instanceof Canvas) return describe([value.width, value.data]);
  if ("gridsIn" in value) return describe(sampleHeights(value as ElevationSource));
  // What a graphic of the caller's own draws cannot be seen from outside.
  if (!isPlainObject(value)) return value.constructor?.name;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return keys.sort().map((key) => [key, describe(value[key])]);
}

/** Digests of some columns of heights that are already open. Those that must be fetched go by their names. */
function sampleHeights(source: ElevationSource): readonly unknown[] {
  if (source.expect) return source.metadata?.files ?? [];
  const samples: unknown[] = [];
  const every = Math.ceil(source.footprints.length / SAMPLED_FOOTPRINTS);
  for (const footprint of source.footprints.filter((_, i) => i % every === 0)) {
    unlessDamaged(() => {
      for (const grid of source.gridsIn(boundsAt(centerOf(footprint)))) {
        const step = Math.ceil(grid.columns / SAMPLED_COLUMNS);
        for (let x = 0; x < grid.columns; x += step) samples.push(describe(grid.column(x)));
      }
    });
  }
  return samples;
}

function isPlainObject(value: object): value is Record<string, unknown> {
  return Object.getPrototypeOf(value) === Object.prototype;
}

function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, DIGEST_DIGITS);
}
