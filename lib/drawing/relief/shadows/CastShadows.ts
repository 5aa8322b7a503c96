import { floatsIn, type Plane, wordsIn } from "../../../elevation/kernels/mod.ts";
import { type Box, boxAround, growBox } from "../../../image/geometry.ts";
import { BLOCK, type HeightBlock, STRIDE } from "../HeightBlock.ts";
import { dimLight, findCover, type NodeDepths, sampleDepths } from "../kernels/shadow.ts";
import type { Shadows } from "../lighting.ts";
import type { LightFrame } from "./LightFrame.ts";
import type { ShadowLattice } from "./ShadowLattice.ts";

/** The share of its light that level ground keeps in a shadow. Slopes keep up to twice as much, and so their shape. */
const SKY_LIGHT = 0.35;
/** The share of its brightness that the sea loses in a shadow. */
const SEA_DIMMING = 0.3;
/** The pixels that are sampled around a block: its border, and those that the kernel spills into. */
const MARGIN = 4;
/** The nodes along the side of a box around a block that is turned by 45°, with its borders. */
const MAX_NODES = 1.5 * BLOCK;

const nodeDepths = new Float32Array(MAX_NODES * MAX_NODES);

/** Brings the shadows of a lattice to the pixels of a view. */
export class CastShadows implements Shadows {
  readonly #frame: LightFrame;
  readonly #lattice: ShadowLattice;
  readonly #levelLight: number;
  #covered: { block: HeightBlock; cover: Plane } | undefined;

  /** `levelLight` is the light on level ground, from 0 to 1. */
  constructor(frame: LightFrame, lattice: ShadowLattice, levelLight: number) {
    this.#frame = frame;
    this.#lattice = lattice;
    this.#levelLight = levelLight;
  }

  expect(blocks: readonly Box[]): void {
    this.#lattice.expect(blocks.map((box) => this.#nodesUnder(box)));
  }

  dimLight(light: Plane, block: HeightBlock): void {
    dimLight(light, this.#coverOf(block), this.#levelLight, SKY_LIGHT);
  }

  dimSea(pixels: Plane, shares: Plane, block: HeightBlock): void {
    const cover = floatsIn(this.#coverOf(block));
    const sea = floatsIn(shares);
    const { buffer, byteOffset } = wordsIn(pixels);
    const bytes = new Uint8ClampedArray(buffer, byteOffset);
    for (let at = STRIDE, end = block.count; at < end; at++) {
      if (!(cover[at] > 0 && sea[at] > 0.5)) continue;
      const kept = 1 - SEA_DIMMING * cover[at];
      for (let channel = 0; channel < 3; channel++) bytes[4 * at + channel] *= kept;
    }
  }

  /** A plane with the share of each pixel that is in shadow. It lasts as long as the block. */
  #coverOf(block: HeightBlock): Plane {
    if (this.#covered?.block === block) return this.#covered.cover;
    const { box } = block;
    const depths = block.newPlane();
    sampleDepths(depths, this.#depthsAround(box), growBox(box, 1));
    const cover = block.newPlane();
    findCover(cover, depths, block.offsetOf(box.left, box.top), box);
    this.#covered = { block, cover };
    return cover;
  }

  #depthsAround(box: Box): NodeDepths {
    const nodes = this.#nodesUnder(box);
    const values = nodeDepths.subarray(0, nodes.width * nodes.height);
    this.#lattice.readDepths(nodes, values);
    const first = this.#frame.nodeAt(box.left - 1, box.top - 1);
    const next = this.#frame.nodeAt(box.left, box.top - 1);
    return {
      values,
      stride: nodes.width,
      first: { x: first.x - nodes.left, y: first.y - nodes.top },
      step: { x: next.x - first.x, y: next.y - first.y },
    };
  }

  #nodesUnder(block: Box): Box {
    const { left, top, width, height } = growBox(block, MARGIN);
    const corners = [left, left + width].flatMap((x) => [top, top + height].map((y) => this.#frame.nodeAt(x, y)));
    const box = boxAround([corners]);
    const [x, y] = [Math.floor(box.left) - 1, Math.floor(box.top) - 1];
    return { left: x, top: y, width: Math.ceil(box.width) + 4, height: Math.ceil(box.height) + 4 };
  }
}
