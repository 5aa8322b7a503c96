import { memory } from "../../elevation/kernels/mod.ts";
import { Squares } from "../../graphics/Squares.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { type Box, growBox, type Path, pixelsUnder } from "../../image/geometry.ts";
import { BLOCK, HeightBlock } from "../relief/HeightBlock.ts";
import { heightsOnLand, levelOf } from "./blockHeights.ts";
import type { ContourJob, ContourLines, LineInk } from "./ContourLines.ts";
import type { LabelSpot } from "./labels.ts";
import { brokenFor, lineCandidates } from "./lineLabels.ts";
import { type Samples, traceSquare } from "./traceSquare.ts";

interface Drawing {
  readonly lesser: readonly Path[];
  readonly index: readonly Path[];
  readonly spots: readonly LabelSpot[];
}

const INDEX_WEIGHT = 2.2;

/**
 * Lines as paths, for a sheet, where a pixel of the view is a point. They are traced one square at a time.
 * Neighbours share the very same samples along their border, so their lines meet exactly.
 */
export class TracedLines implements ContourLines {
  readonly #job: ContourJob;
  readonly #samples: Squares<Samples>;
  readonly #drawings: Squares<Drawing>;

  constructor(job: ContourJob) {
    this.#job = job;
    const { projection } = job;
    // Samples lie at the middles of pixels, so it takes one more all round for lines to reach the frame.
    const view = growBox({ left: 0, top: 0, width: projection.width, height: projection.height }, 1);
    const twoRows = 2 * Math.ceil(view.width / BLOCK);
    this.#samples = new Squares(view, BLOCK, 2 * twoRows, (square) => memory.scoped(() => this.#sample(square)));
    this.#drawings = new Squares(view, BLOCK, twoRows, (square) => this.#drawingOf(square));
  }

  labelsNear(box: Box): LabelSpot[] {
    return [...this.#drawings.under(box)].flatMap(({ spots }) => spots);
  }

  paint(canvas: Canvas, { color, width }: LineInk, drawLabel: (spot: LabelSpot) => void): void {
    for (const { lesser, index, spots } of this.#drawings.under(growBox(canvas, 1 + INDEX_WEIGHT * width))) {
      canvas.stroke(lesser, color, { width });
      canvas.stroke(index, color, { width: INDEX_WEIGHT * width });
      for (const spot of spots) drawLabel(spot);
    }
  }

  #sample(square: Box): Samples {
    const { left, top, width, height } = square;
    const heights = new Float32Array(width * height).fill(NaN);
    const block = new HeightBlock(this.#job.source, this.#job.projection, square, false);
    if (block.isEmpty) return { ...square, heights };
    // A void shore would break the lowest line under a cliff, so the sea is lifted just over level 0 instead.
    const { interval } = this.#job.labelling;
    const plane = heightsOnLand(block, interval, 2 * levelOf(0, interval));
    for (let row = 0; row < height; row++) {
      const start = block.indexOf(left, top + row);
      heights.set(plane.subarray(start, start + width), row * width);
    }
    return { ...square, heights };
  }

  /** A square's samples, with the first column and row of its neighbours. */
  #samplesToNext(square: Box): Samples {
    const box = { ...square, width: square.width + 1, height: square.height + 1 };
    const heights = new Float32Array(box.width * box.height).fill(NaN);
    for (const samples of this.#samples.under(box)) {
      const part = pixelsUnder(box, samples);
      for (let y = part.top; y < part.top + part.height; y++) {
        const start = (y - samples.top) * samples.width + part.left - samples.left;
        heights.set(
          samples.heights.subarray(start, start + part.width),
          (y - box.top) * box.width + part.left - box.left,
        );
      }
    }
    return { ...box, heights };
  }

  #drawingOf(square: Box): Drawing {
    const { interval, indexEvery } = this.#job.labelling;
    const lines = traceSquare(this.#samplesToNext(square), interval, indexEvery);
    const heavy = lines.filter(({ index }) => index % indexEvery === 0);
    const light = lines.filter(({ index }) => index % indexEvery !== 0);
    const spots = this.#job.placeLabels?.(lineCandidates(heavy, square, this.#job.labelling)) ?? [];
    return {
      lesser: spots.reduce(brokenFor, light.map(({ path }) => path)),
      index: spots.reduce(brokenFor, heavy.map(({ path }) => path)),
      spots,
    };
  }
}
