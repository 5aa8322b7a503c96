import { checkInteger } from "../base/checks.ts";
import { onceEach, plainReadOptions, type ProgressListener, type ReadOptions } from "../base/listeners.ts";
import { type EncodedRows, encodeRows, GREY, type PixelKind } from "../codecs/png/encode.ts";
import { BLOCK } from "../drawing/relief/HeightBlock.ts";
import type { Credit } from "../elevation/metadata.ts";
import { Canvas } from "../image/Canvas.ts";
import { JobWorker, offerToParent, type Work } from "../io/JobWorker.ts";
import { runJobs, threadCount } from "../io/runJobs.ts";
import type { Projection } from "../proj/Projection.ts";
import type { Scene, SceneOptions } from "./Scene.ts";
import { Stage } from "./Stage.ts";

/** How a scene is rendered. None of these changes a byte of the picture. */
export interface RenderOptions extends SceneOptions {
  /** By default, as many as help. A scene that holds objects, and not only paths and values, uses one. */
  threads?: number;
  /** The rows drawn at a time, rounded up to whole blocks of 256. The default is 256. */
  bandHeight?: number;
  /** Hears how many rows are done. */
  onProgress?: ProgressListener;
}

/** Some rows to draw, and perhaps to compress as at least a kind of pixel. */
export interface BandJob {
  readonly top: number;
  readonly height: number;
  readonly encodeAs?: PixelKind;
}

/** A band's pixels, or its part of a PNG. */
export type Band =
  & { readonly job: BandJob }
  & ({ readonly pixels: Uint8ClampedArray } | { readonly rows: EncodedRows });

/** Whether a picture was made in one pass, or must be drawn in bands, and if so whether it is sure to need alpha. */
export type OnePass = "done" | "needs-bands" | "needs-alpha";

/** A worker costs about as much to start as this many pixels cost to draw. */
const PIXELS_PER_THREAD = 8e6;
const MAX_DEFAULT_THREADS = 8;

/** `isUsedAtOnce` promises that each band is finished with before the next is drawn. */
function bandPainter(stage: Stage, { width }: Projection, isUsedAtOnce = false): (job: BandJob) => Band {
  let scratch = new Uint8Array(0);
  const chunkScratch = new Uint8Array(isUsedAtOnce ? width * BLOCK * 4 : 0);
  let terrain = stage.loneTerrain;
  return (job) => {
    const { top, height, encodeAs } = job;
    if (encodeAs === undefined) return { job, pixels: stage.paint(new Canvas(width, height, { top })).data };
    if (encodeAs === GREY) {
      const encode = (greys: Uint8Array) => encodeRows({ width, height, greys }, GREY, chunkScratch);
      const rows = terrain?.withGreys({ left: 0, top, width, height }, encode);
      if (rows) return { job, rows };
      // Other bands may have voids too, and would be drawn twice.
      terrain = undefined;
    }
    if (scratch.length < width * height * 4) scratch = new Uint8Array(width * height * 4);
    const canvas = new Canvas(width, height, { top, data: scratch.subarray(0, width * height * 4) });
    return { job, rows: encodeRows(stage.paint(canvas), encodeAs, chunkScratch) };
  };
}

function encodeWholeGreys({ loneTerrain, scene }: Stage, view: Projection, use: (rows: EncodedRows) => void): OnePass {
  if (!loneTerrain?.prefersOnePass) return "needs-bands";
  const { width, height } = view;
  const scratch = new Uint8Array(width * BLOCK);
  const encodeBands = (all: Uint8Array) => {
    for (let top = 0; top < height; top += BLOCK) {
      const band = { width, height: Math.min(BLOCK, height - top), greys: all.subarray(top * width) };
      use(encodeRows(band, GREY, scratch));
    }
    return true;
  };
  if (loneTerrain.withGreys({ left: 0, top: 0, width, height }, encodeBands)) return "done";
  // There is a void, where the background shows.
  return scene.background === undefined ? "needs-alpha" : "needs-bands";
}

const WORK: Work<{ scene: Scene } & Omit<ReadOptions, "onWarning">, BandJob, Band> = {
  url: import.meta.url,
  name: "hypso-bands",
  async prepare({ scene, ...reading }, onWarning) {
    const stage = await Stage.load(scene, { ...reading, onWarning });
    return bandPainter(stage, await stage.showView());
  },
  buffersOf: (band) => ("pixels" in band ? [band.pixels] : band.rows.chunks).map(({ buffer }) => buffer),
};

offerToParent(WORK);

/** A scene ready to be drawn band by band, on as many threads as help. */
export interface Bands extends Disposable {
  readonly projection: Projection;
  /** The resolution, if it is a sheet. */
  readonly dotsPerInch?: number;
  /** Whom its file must credit. */
  readonly credits: readonly Credit[];
  /** Draws the bands, and gives them from the top down. `encodeAs` is asked as each one sets out. */
  draw(encodeAs?: () => PixelKind): AsyncGenerator<Band>;
  /**
   * Draws the whole picture, and lends `use` the compressed rows of each band with no pause between. It does
   * not call it unless the picture is opaque grey and quicker to draw so.
   */
  encodeInOnePass(use: (rows: EncodedRows) => void): OnePass;
  /** Draws and compresses one band at once. */
  encodeAgain(job: BandJob, kind: PixelKind): EncodedRows;
}

/** Opens a scene that has been checked. */
export async function openBands(scene: Scene, options: RenderOptions): Promise<Bands> {
  const rows = Math.ceil(checkInteger("band height", options.bandHeight ?? BLOCK, 1, 1e6) / BLOCK) * BLOCK;
  // Every thread meets the same oddities.
  const onWarning = onceEach(options.onWarning);
  const stage = await Stage.load(scene, { ...plainReadOptions(options), onWarning });
  const projection = await stage.showView();
  const { width, height } = projection;
  const tops = Array.from({ length: Math.ceil(height / rows) }, (_, i) => i * rows);
  const threads = threadCount(options.threads, Math.min(MAX_DEFAULT_THREADS, width * height / PIXELS_PER_THREAD));
  stage.expect();
  if (threads > 1) await stage.settled();
  const workers = JobWorker.start(
    WORK,
    { scene, ...plainReadOptions(options) },
    Math.min(threads, tops.length) - 1,
    onWarning,
  );
  const paint = bandPainter(stage, projection, workers.length === 0);
  return {
    projection,
    dotsPerInch: stage.sheet?.paper.dotsPerInch,
    credits: stage.credits,
    async *draw(encodeAs) {
      // Threads that were asked for are waited for, so that they do share the work.
      if (options.threads !== undefined) await Promise.all(workers.map(({ started }) => started));
      const jobs = tops.values().map((top) => ({ top, height: Math.min(rows, height - top), encodeAs: encodeAs?.() }));
      for await (const band of runJobs(jobs, paint, workers)) {
        options.onProgress?.(band.job.top + band.job.height, height);
        yield band;
      }
    },
    encodeInOnePass(use) {
      if (workers.length > 0 || options.bandHeight !== undefined) return "needs-bands";
      const outcome = encodeWholeGreys(stage, projection, use);
      if (outcome === "done") options.onProgress?.(height, height);
      return outcome;
    },
    encodeAgain: (job, encodeAs) => (paint({ ...job, encodeAs }) as { rows: EncodedRows }).rows,
    [Symbol.dispose]: workers[Symbol.dispose],
  };
}

/** Draws all the bands onto one canvas. */
export async function assemble(bands: Bands): Promise<Canvas> {
  const canvas = new Canvas(bands.projection.width, bands.projection.height);
  for await (const band of bands.draw()) {
    if ("pixels" in band) canvas.data.set(band.pixels, band.job.top * canvas.width * 4);
  }
  return canvas;
}

/** Draws a scene that has been checked. */
export async function drawScene(scene: Scene, options: RenderOptions): Promise<Canvas> {
  using bands = await openBands(scene, options);
  return await assemble(bands);
}
