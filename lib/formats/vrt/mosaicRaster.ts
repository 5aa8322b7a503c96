// Paints the sources of a VRT on its own grid, a block at a time, taking the nearest pixel as GDAL does.
import { LRUCache } from "../../base/LRUCache.ts";
import type { Samples } from "../../codecs/tiff/samples.ts";
import { MEGABYTE } from "../../io/files.ts";
import { clamp } from "../../math/mod.ts";
import type { BlockWindow, StoredRaster } from "../raster/Raster.ts";
import type { VRT, VRTSource } from "./parseVRT.ts";

/** A source, with the means to read it. */
export interface Layer {
  readonly source: VRTSource;
  /** The value that the file itself declares for voids. */
  readonly noData: number | undefined;
  /** Whether its blocks must be fetched, so that it takes hints. */
  readonly isRemote: boolean;
  open(): StoredRaster;
}

/** A block of a source, kept for the next block of the mosaic. */
interface Decoded {
  readonly samples?: Samples;
  readonly isMasked?: Uint8Array;
}

/** Pixels in a line of the mosaic's block that come from one block of a source, and their places in that. */
type Runs = Map<number, { to: number; from: number }[]>;

const BLOCK = 256;
const DECODED_BYTES = 128 * MEGABYTE;
/** A rectangle must reach this share into a pixel to paint it. */
const EDGE = 1e-3;
/** The middle of a pixel that falls on the edge between two takes the second, whatever the rounding. */
const TIE = 1e-9;

/** The band of a VRT. What no source covers is void. */
export function mosaicRaster(vrt: VRT, layers: readonly Layer[]): StoredRaster {
  const decoded = new LRUCache<string, Decoded>(DECODED_BYTES);
  const blockOf = (index: number, across: number, down: number): Decoded => {
    const key = `${index} ${across} ${down}`;
    const known = decoded.get(key);
    if (known) return known;
    const block = decode(layers[index].open(), across, down);
    return decoded.set(key, block, block.samples?.byteLength ?? 1);
  };
  const readBlock = (across: number, down: number) => {
    const [left, top] = [across * BLOCK, down * BLOCK];
    let samples: Float64Array | undefined;
    for (const [index, layer] of layers.entries()) {
      const { to } = layer.source;
      if (to && (to.x >= left + BLOCK || to.y >= top + BLOCK || to.x + to.width <= left || to.y + to.height <= top)) {
        continue;
      }
      samples ??= new Float64Array(BLOCK * BLOCK).fill(NaN);
      const raster = layer.open();
      const columns = runsOf(layer.source, raster, "x", left);
      for (const [sourceDown, rows] of runsOf(layer.source, raster, "y", top)) {
        for (const [sourceAcross, run] of columns) {
          paint(samples, blockOf(index, sourceAcross, sourceDown), layer, vrt, rows, run);
        }
      }
    }
    return samples ? { samples } : null;
  };
  const remote = layers.filter(({ isRemote }) => isRemote);
  const expectBlocks = (blocks: BlockWindow) => remote.forEach((layer) => passHint(layer, blocks));
  const layout = { width: vrt.width, height: vrt.height, blockWidth: BLOCK, blockHeight: BLOCK };
  return { ...layout, readBlock, ...remote.length > 0 && { expectBlocks } };
}

/** Tells a source which of its blocks lie under some blocks of the mosaic. */
function passHint({ source, open }: Layer, blocks: BlockWindow): void {
  const raster = open();
  const under = (axis: "x" | "y", first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, i) => runsOf(source, raster, axis, (first + i) * BLOCK))
      .flatMap((runs) => [...runs.keys()]);
  const across = under("x", blocks.left, blocks.right);
  const down = under("y", blocks.top, blocks.bottom);
  if (across.length === 0 || down.length === 0) return;
  raster.expectBlocks?.({ left: across[0], top: down[0], right: across.at(-1)!, bottom: down.at(-1)! });
}

function decode(raster: StoredRaster, across: number, down: number): Decoded {
  const block = raster.readBlock(across, down);
  if (!block) return {};
  const isMasked = block.eachMasked && new Uint8Array(block.samples.length);
  block.eachMasked?.((i) => isMasked![i] = 1);
  return { samples: block.samples.slice(), isMasked };
}

/** Along one axis, the offsets in a block of the mosaic and in the source's blocks, by the source's block. */
function runsOf(source: VRTSource, raster: StoredRaster, axis: "x" | "y", start: number): Runs {
  const whole = { x: 0, y: 0, width: raster.width, height: raster.height };
  const { from = whole, to = whole } = source;
  const [side, block, toStride, fromStride] = axis === "x"
    ? ["width", raster.blockWidth, 1, 1] as const
    : ["height", raster.blockHeight, BLOCK, raster.blockWidth] as const;
  const ratio = from[side] / to[side];
  const [low, high] = [Math.max(0, from[axis]), Math.min(raster[side], from[axis] + from[side])];
  const inMosaic = (position: number) => to[axis] + (position - from[axis]) / ratio;
  const end = Math.min(start + BLOCK, Math.ceil(inMosaic(high) - EDGE));
  const runs: Runs = new Map();
  for (let pixel = Math.max(start, Math.floor(inMosaic(low) + EDGE)); pixel < end && low < high; pixel++) {
    const nearest = Math.floor(from[axis] + (pixel + 0.5 - to[axis]) * ratio + TIE);
    const taken = clamp(nearest, Math.floor(low), Math.ceil(high) - 1);
    const key = Math.floor(taken / block);
    if (!runs.has(key)) runs.set(key, []);
    runs.get(key)!.push({ to: (pixel - start) * toStride, from: taken % block * fromStride });
  }
  return runs;
}

function paint(
  into: Float64Array,
  { samples, isMasked }: Decoded,
  { source, noData }: Layer,
  { wholeRange }: VRT,
  rows: readonly { to: number; from: number }[],
  columns: readonly { to: number; from: number }[],
): void {
  // Text spells a 32-bit float with other digits than it has.
  const [clear, ownVoid] = [source.noData, noData].map((value) => Math.fround(value ?? NaN));
  const areVoidsClear = source.usesMask || source.noData !== undefined;
  for (const row of rows) {
    for (const column of columns) {
      const at = row.from + column.from;
      const sample = samples ? samples[at] : NaN;
      const rounded = Math.fround(sample);
      if (rounded === clear) continue;
      if (Number.isNaN(sample) || rounded === ownVoid || isMasked?.[at]) {
        if (!areVoidsClear) into[row.to + column.to] = NaN;
        continue;
      }
      const value = sample * source.scale + source.offset;
      into[row.to + column.to] = wholeRange
        ? clamp(Math.sign(value) * Math.round(Math.abs(value)), wholeRange[0], wholeRange[1])
        : value;
    }
  }
}
