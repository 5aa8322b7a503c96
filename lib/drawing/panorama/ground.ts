// The picture of the land in a panorama: sky, ground and water, with nothing written on them.
import { readRings } from "../../analysis/panorama/readRings.ts";
import type { Ring } from "../../analysis/panorama/rings.ts";
import type { PanoramaView } from "../../analysis/panorama/view.ts";
import type { ProgressListener, WarningListener } from "../../base/listeners.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { Canvas } from "../../image/Canvas.ts";
import { JobWorker } from "../../io/JobWorker.ts";
import { runJobs, threadCount } from "../../io/runJobs.ts";
import { tintRangeOf } from "./groundLook.ts";
import { GroundPainter, type PaintedStrip, type Strip } from "./GroundPainter.ts";
import { GROUND_WORK } from "./groundWork.ts";

export type { PanoramaView };

/** How the painting is run. None of it changes a pixel. */
export interface GroundRunning {
  readonly threads?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: ProgressListener;
  readonly onWarning?: WarningListener;
}

const STRIP_WIDTH = 32;
/** A thread repays its start with this many columns. */
const COLUMNS_PER_THREAD = 1000;

/** Paints what a view shows. Ground that is unknown is striped grey, with a warning. */
export async function paintGround(terrain: Terrain, view: PanoramaView, running: GroundRunning = {}): Promise<Canvas> {
  return await paintRings(readRings(terrain, view), view, running);
}

/** The same, from the ground that has been read for the view. */
export async function paintRings(rings: readonly Ring[], view: PanoramaView, running: GroundRunning): Promise<Canvas> {
  const canvas = new Canvas(view.width, view.height);
  const threads = threadCount(running.threads, view.width / COLUMNS_PER_THREAD);
  const { lat, lon, eye } = view.observer;
  const setup = { view: { ...view, observer: { lat, lon, eye } }, rings, tints: tintRangeOf(rings) };
  const strips = stripsOf(view.width);
  using workers = JobWorker.start(GROUND_WORK, setup, Math.min(threads, strips.length) - 1);
  const painter = new GroundPainter(setup);
  if (running.threads !== undefined) await Promise.all(workers.map(({ started }) => started));
  let showsUnknown = false;
  for await (const strip of runJobs(strips, (job) => painter.paint(job), workers)) {
    running.signal?.throwIfAborted();
    copyStrip(strip, canvas);
    showsUnknown ||= strip.showsUnknown;
    running.onProgress?.(strip.left + strip.width, view.width);
  }
  if (showsUnknown) {
    running.onWarning?.(
      "The panorama is striped grey where it looks at a void or beyond the data; see --fill-voids and --fill-sea",
    );
  }
  return canvas;
}

function stripsOf(width: number): Strip[] {
  return Array.from({ length: Math.ceil(width / STRIP_WIDTH) }, (_, index) => {
    const left = index * STRIP_WIDTH;
    return { left, width: Math.min(STRIP_WIDTH, width - left) };
  });
}

function copyStrip({ left, width, data }: PaintedStrip, canvas: Canvas): void {
  for (let y = 0; y < canvas.height; y++) {
    canvas.data.set(data.subarray(4 * y * width, 4 * (y + 1) * width), 4 * (y * canvas.width + left));
  }
}
