import {
  keepHigher,
  type Lines,
  noCasters,
  type Outline,
  outlineOf,
  shadowLength,
  sweep,
} from "../../../analysis/shadows/sweep.ts";
import { LRUCache } from "../../../base/LRUCache.ts";
import { floatsIn, memory } from "../../../elevation/kernels/mod.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import type { Box } from "../../../image/geometry.ts";
import { expectBoxes, HeightBlock } from "../HeightBlock.ts";
import type { LightFrame } from "./LightFrame.ts";

/** The nodes along the side of a chunk. Chunks lie on a fixed grid, so no depth depends on which pixels ask for it. */
const CHUNK = 128;
/** The chunks whose nodes are kept, at 64 kB each, and those whose outlines are, at 2 kB. */
const KEPT = { nodes: 512, outlines: 8192 };

/** The nodes of a chunk: their heights until it is swept, and then their depths. */
interface Nodes {
  readonly values: Float32Array;
  isSwept: boolean;
}

/** What limits the length of shadows. */
export interface Relief {
  readonly min: number;
  readonly max: number;
}

/** How deep in shadow the nodes of a frame lie. They are read and swept in chunks, when they are first asked for. */
export class ShadowLattice {
  readonly #terrain: Terrain;
  readonly #frame: LightFrame;
  readonly #slope: number;
  readonly #relief: Relief;
  readonly #nodes = new LRUCache<string, Nodes>(KEPT.nodes);
  readonly #outlines = new LRUCache<string, Outline>(KEPT.outlines);

  /** `slope` is the tangent of the light's altitude. */
  constructor(terrain: Terrain, frame: LightFrame, slope: number, relief: Relief) {
    this.#terrain = terrain;
    this.#frame = frame;
    this.#slope = slope;
    this.#relief = relief;
  }

  /** Fills an array, row by row, with the metres by which the nodes in a box lie under a shadow's top. */
  readDepths(box: Box, into: Float32Array): void {
    for (const chunk of chunksOver(box)) {
      const depths = this.#depthsOf(chunk);
      const left = Math.max(box.left, chunk.left);
      const width = Math.min(box.left + box.width, chunk.left + CHUNK) - left;
      const bottom = Math.min(box.top + box.height, chunk.top + CHUNK);
      for (let y = Math.max(box.top, chunk.top); y < bottom; y++) {
        const start = (y - chunk.top) * CHUNK + left - chunk.left;
        into.set(depths.subarray(start, start + width), (y - box.top) * box.width + left - box.left);
      }
    }
  }

  /** Hints at the heights that the depths in some boxes depend on. */
  expect(boxes: readonly Box[]): void {
    const wanted = new Map<string, Box>();
    for (const chunk of boxes.flatMap((box) => [...chunksOver(box)])) {
      wanted.set(keyOf(chunk), chunk);
      for (const { before } of this.#upLight(chunk, this.#relief.min)) wanted.set(keyOf(before), before);
    }
    const unread = [...wanted.values()].filter((chunk) => !this.#outlines.get(keyOf(chunk)));
    expectBoxes(this.#terrain, this.#frame, unread, !this.#frame.isFinerThanPosts);
  }

  #depthsOf(chunk: Box): Float32Array {
    const nodes = this.#nodesOf(chunk);
    if (nodes.isSwept) return nodes.values;
    const { lowest } = this.#outlineOf(chunk);
    const casters = noCasters(CHUNK);
    for (const { before, gap } of this.#upLight(chunk, lowest)) {
      keepHigher(casters, this.#outlineOf(before).casters, gap, this.#slope);
    }
    sweep(this.#linesOf(chunk, nodes.values), this.#slope, casters, nodes.values);
    nodes.isSwept = true;
    return nodes.values;
  }

  /** The chunks that could shade ground of some height in a chunk, each with the metres that lie between the two. */
  *#upLight(chunk: Box, height: number): Generator<{ before: Box; gap: number }> {
    if (height === Infinity) return;
    const { min, max } = this.#relief;
    const reach = shadowLength(Math.max(0, max - Math.max(min, height)), this.#slope);
    for (let left = chunk.left - CHUNK, gap = 0; gap <= reach; left -= CHUNK) {
      const before = { ...chunk, left };
      yield { before, gap };
      gap += CHUNK * this.#stepIn(before);
    }
  }

  #outlineOf(chunk: Box): Outline {
    const key = keyOf(chunk);
    const known = this.#outlines.get(key);
    if (known) return known;
    const nodes = this.#nodesOf(chunk);
    const heights = nodes.isSwept ? this.#read(chunk) : nodes.values;
    return this.#outlines.set(key, outlineOf(this.#linesOf(chunk, heights), this.#slope));
  }

  #nodesOf(chunk: Box): Nodes {
    const key = keyOf(chunk);
    return this.#nodes.get(key) ?? this.#nodes.set(key, { values: this.#read(chunk), isSwept: false });
  }

  #read(chunk: Box): Float32Array {
    const heights = new Float32Array(CHUNK * CHUNK);
    memory.scoped(() => {
      // Between posts, the filter for the eye would round off the crests that cast the shadows.
      const block = new HeightBlock(this.#terrain, this.#frame, chunk, !this.#frame.isFinerThanPosts);
      const plane = floatsIn(block.heights);
      for (let y = 0; y < CHUNK; y++) {
        const start = block.indexOf(chunk.left, chunk.top + y);
        heights.set(plane.subarray(start, start + CHUNK), y * CHUNK);
      }
    });
    return heights;
  }

  #linesOf(chunk: Box, heights: Float32Array): Lines {
    return { heights, length: CHUNK, step: this.#stepIn(chunk) };
  }

  #stepIn({ left, top }: Box): number {
    return this.#frame.stepAt(left + CHUNK / 2, top + CHUNK / 2);
  }
}

function* chunksOver(box: Box): Generator<Box> {
  for (let top = Math.floor(box.top / CHUNK) * CHUNK; top < box.top + box.height; top += CHUNK) {
    for (let left = Math.floor(box.left / CHUNK) * CHUNK; left < box.left + box.width; left += CHUNK) {
      yield { left, top, width: CHUNK, height: CHUNK };
    }
  }
}

function keyOf({ left, top }: Box): string {
  return `${left},${top}`;
}
