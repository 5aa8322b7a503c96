// Stored samples become metres here, whatever their format, and every kind of void becomes one mark.
import type { WarningListener } from "../../base/listeners.ts";
import { replaceOutside, type Samples } from "../../codecs/tiff/samples.ts";
import { NULL_POST } from "../../elevation/ElevationSource.ts";
import type { Raster, StoredRaster, ValueRule } from "./Raster.ts";

type Heights = Int16Array | Float32Array;

/** Many files mark voids with a huge value, and do not say so. Those need no warning. */
const LOWEST = -32000;
const HIGHEST = 1e5;
/** No sea is deeper. What lies between this and a huge value is nodata that was averaged with heights. */
const DEEPEST = -11100;
/** What marks voids in files that forget to declare it, though in some unit each may also be a real depth. */
const CUSTOMARY_VOIDS = [-9999, -32767, -32768, -99999];
const HIGHEST_CUSTOMARY = Math.max(...CUSTOMARY_VOIDS);
/** Such a value is a real depth if the samples on both sides of it are within this of it. */
const SEA_FLOOR_STEP = 500;

/** A raster in metres. `warn` hears of voids that its file does not declare, when a block with some is read. */
export function heightsOf(stored: StoredRaster, rule: ValueRule, warn: WarningListener): Raster {
  const { width, height, blockWidth, blockHeight, expectBlocks } = stored;
  const readBlock = (across: number, down: number) => {
    const block = stored.readBlock(across, down);
    if (!block) return null;
    const { heights, undeclared } = readSamples(block.samples, blockWidth, rule, warn);
    const mark = heights instanceof Int16Array ? NULL_POST : NaN;
    for (const { start, end } of undeclared) heights.fill(mark, start, end);
    block.eachMasked?.((i) => heights[i] = mark);
    return heights;
  };
  return { width, height, blockWidth, blockHeight, readBlock, expectBlocks };
}

/** The heights of some samples, and the runs among them that are still to be marked as voids. */
function readSamples(samples: Samples, rowLength: number, rule: ValueRule, warn: WarningListener) {
  if (samples instanceof Float32Array && rule.scale === 1 && rule.offset === 0) {
    // One pass of a kernel marks the voids, and shows that most blocks have nothing low enough to search for.
    const unwanted = asStored(rule.noData, samples);
    const floor = replaceOutside(samples, { low: LOWEST, high: HIGHEST, unwanted, filler: NaN });
    const undeclared = floor > HIGHEST_CUSTOMARY ? [] : undeclaredVoidsIn(samples, rowLength, rule, warn);
    return { heights: samples, undeclared };
  }
  const undeclared = undeclaredVoidsIn(samples, rowLength, rule, warn);
  return { heights: inMetres(samples, rule), undeclared };
}

/** The runs of samples that can be no ground, though they are not the declared nodata. */
function undeclaredVoidsIn(
  samples: Samples,
  rowLength: number,
  { scale, offset, noData }: ValueRule,
  warn: WarningListener,
): { start: number; end: number }[] {
  const runs = [];
  const voidValue = asStored(noData, samples);
  // Only a file whose values count upward can be searched by its low samples.
  const ceiling = scale > 0 ? Math.max(HIGHEST_CUSTOMARY, (DEEPEST - offset) / scale) : HIGHEST_CUSTOMARY;
  const oddities = new Set<string>();
  for (let start = 0; start < samples.length; start++) {
    const value = samples[start];
    if (!(value <= ceiling) || value === voidValue) continue;
    const rowEnd = start - start % rowLength + rowLength;
    let end = start + 1;
    while (end < rowEnd && samples[end] === value) end++;
    const height = value * scale + offset;
    const isCustomary = CUSTOMARY_VOIDS.includes(value) && !isSeaFloor(samples, start, end, rowLength);
    if (height > LOWEST && (isCustomary || height < DEEPEST)) {
      runs.push({ start, end });
      oddities.add(isCustomary ? `the value ${value}` : "values deeper than any sea");
    }
    start = end - 1;
  }
  for (const oddity of oddities) {
    const cause = oddity.startsWith("values") ? "; nodata may have been averaged into the heights near them too" : "";
    warn(`it has ${oddity}, taken as voids though it does not declare so${cause}`);
  }
  return runs;
}

function isSeaFloor(samples: Samples, start: number, end: number, rowLength: number): boolean {
  const beside = [];
  if (start % rowLength > 0) beside.push(samples[start - 1]);
  if (end % rowLength > 0) beside.push(samples[end]);
  return beside.length > 0 && beside.every((value) => Math.abs(value - samples[start]) <= SEA_FLOOR_STEP);
}

/** A header spells nodata with more digits than a 32-bit float has. */
function asStored(noData: number | undefined, samples: Samples): number {
  return samples instanceof Float32Array ? Math.fround(noData ?? NaN) : noData ?? NaN;
}

/** Plain 16-bit heights have a loop of their own, which works in place and is several times faster. */
function inMetres(samples: Samples, { scale, offset, noData }: ValueRule): Heights {
  const isPlain = scale === 1 && offset === 0;
  const voidValue = asStored(noData, samples);
  if (samples instanceof Int16Array && isPlain) return markWholeVoids(samples, voidValue);
  // Text and 64-bit floats often hold what were 32-bit floats, with other digits than their header's.
  const nearVoid = samples instanceof Float64Array ? Math.fround(voidValue) : NaN;
  const heights = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    const height = samples[i] * scale + offset;
    const isVoid = samples[i] === voidValue || Math.fround(samples[i]) === nearVoid;
    heights[i] = !isVoid && height > LOWEST && height < HIGHEST ? height : NaN;
  }
  return heights;
}

function markWholeVoids(heights: Int16Array, noData: number): Int16Array {
  for (let i = 0; i < heights.length; i++) if (heights[i] === noData || heights[i] <= LOWEST) heights[i] = NULL_POST;
  return heights;
}
