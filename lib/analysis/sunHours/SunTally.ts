import { clamp, cos, RADIANS, sin, tan } from "../../math/mod.ts";
import type { WindowPart } from "../ground/HeightWindow.ts";
import { sightMemory } from "../kernels/mod.ts";
import * as kernels from "./kernels/kernels.wasm";
import type { Light } from "./lights.ts";

const FLOAT = Float32Array.BYTES_PER_ELEMENT;
const LANES = 4;
/** The arrays of the area: the hours, the hours at worst, and the sun's last clearance for each of those. */
const AREA_ARRAYS = 4;
const RAY_ARRAYS = 9;
/** The rays beside the area, and the floats beyond those, that the kernel may touch. */
const SPARE_RAYS = 12;
/** The most degrees of a light that chooses a ray's blockers. */
const HIGHEST_LIGHT = 85;

/** A window's heights in the kernels' memory, both column by column and row by row. */
export interface SweptGround {
  readonly byColumns: number;
  readonly byRows: number;
  readonly columns: number;
  readonly rows: number;
}

/** One of the two directions of a lattice, as a sweep needs it. */
interface Axis {
  /** The window's posts that way. */
  readonly size: number;
  /** The block's first post, its posts, and the posts beyond it whose shadows count. */
  readonly first: number;
  readonly count: number;
  readonly reach: number;
  /** The posts for each metre away from the sun, and the degrees that the sun rises with each post. */
  readonly pace: number;
  readonly rise: number;
}

/** Makes a window ready to be swept from any side. A void is taken to hide nothing above `highest` metres. */
export function prepareGround(
  window: { address: number; lattice: { columns: number; rows: number } },
  sight: { height: number; drop: number; highest: number },
): SweptGround {
  const { columns, rows } = window.lattice;
  const byRows = sightMemory.allocate(columns * rows * FLOAT);
  kernels.transpose(window.address, byRows, columns, rows);
  kernels.setGround(sight.height, sight.drop, sight.highest);
  return { byColumns: window.address, byRows, columns, rows };
}

/** Adds up the hours of sun at the posts of a block, light by light. Make and use it within one `sightMemory.scoped`. */
export class SunTally {
  readonly #ground: SweptGround;
  readonly #block: WindowPart;
  readonly #reach: { columns: number; rows: number };
  /** The block's sides, padded to whole vectors. */
  readonly #columns: number;
  readonly #rows: number;
  readonly #arrayBytes: number;
  readonly #arrays: number;
  readonly #spare: number;
  readonly #rayBytes: number;
  readonly #rays: number;
  #isByColumns = true;

  /** `reach` is how many posts beyond the block are swept. */
  constructor(ground: SweptGround, block: WindowPart, reach: { columns: number; rows: number }) {
    this.#ground = ground;
    this.#block = block;
    this.#reach = reach;
    this.#columns = padded(block.columns);
    this.#rows = padded(block.rows);
    this.#arrayBytes = this.#columns * this.#rows * FLOAT;
    this.#arrays = sightMemory.allocate(AREA_ARRAYS * this.#arrayBytes);
    this.#spare = sightMemory.allocate(this.#arrayBytes);
    this.#rayBytes = (this.#columns + this.#rows + SPARE_RAYS) * FLOAT;
    this.#rays = sightMemory.allocate(RAY_ARRAYS * this.#rayBytes);
    this.#bytes().fill(0, this.#arrays, this.#arrays + AREA_ARRAYS * this.#arrayBytes);
  }

  /** Sweeps the block in the next light of the day. */
  add(light: Light): void {
    const [ground, block, reach] = [this.#ground, this.#block, this.#reach];
    const x = { size: ground.columns, first: block.firstColumn, count: block.columns, reach: reach.columns };
    const y = { size: ground.rows, first: block.firstRow, count: block.rows, reach: reach.rows };
    const columns = { ...x, pace: light.pace.x, rise: light.rise.x };
    const rows = { ...y, pace: light.pace.y, rise: light.rise.y };
    this.#turn(Math.abs(columns.pace) >= Math.abs(rows.pace));
    if (this.#isByColumns) this.#sweep(light, ground.byColumns, columns, rows);
    else this.#sweep(light, ground.byRows, rows, columns);
  }

  /** The hours of one of the block's columns, and those that are left if every gap in the data hides high ground. */
  column(index: number): { hours: Float32Array; worst: Float32Array } {
    this.#turn(true);
    const address = this.#arrays + index * this.#rows * FLOAT;
    const floatsAt = (start: number) => new Float32Array(sightMemory.buffer, start, this.#block.rows);
    return { hours: floatsAt(address), worst: floatsAt(address + this.#arrayBytes) };
  }

  #sweep(light: Light, heights: number, along: Axis, across: Axis): void {
    const direction = Math.sign(along.pace);
    const nearest = direction > 0 ? 0 : along.count - 1;
    const start = clamp(along.first + nearest - direction * along.reach, 0, along.size - 1);
    kernels.setWindow(heights + start * across.size * FLOAT, direction * across.size * FLOAT, across.size);
    const lineBytes = padded(across.count) * FLOAT;
    kernels.setArea(
      Math.abs(along.first + nearest - start),
      along.count,
      across.first,
      across.count,
      this.#arrays + nearest * lineBytes,
      direction * lineBytes,
      this.#arrayBytes,
    );
    const { altitude, spread } = light;
    // Most horizons are above the level, and a light from below it would miss them.
    kernels.setLights(slopeOf(Math.max(0, altitude - spread)), slopeOf(altitude), slopeOf(altitude + spread));
    setSun(altitude, { ...along, rise: direction * along.rise }, across);
    const meters = 1 / Math.abs(along.pace);
    kernels.sweep(across.pace * meters, meters, light.hours, this.#rays, this.#rayBytes);
  }

  /** Lays the arrays out along the lines that are to be swept. */
  #turn(isByColumns: boolean): void {
    if (isByColumns === this.#isByColumns) return;
    const [lines, length] = isByColumns ? [this.#rows, this.#columns] : [this.#columns, this.#rows];
    for (let array = 0; array < AREA_ARRAYS; array++) {
      const address = this.#arrays + array * this.#arrayBytes;
      kernels.transpose(address, this.#spare, lines, length);
      this.#bytes().copyWithin(address, this.#spare, this.#spare + this.#arrayBytes);
    }
    this.#isByColumns = isByColumns;
  }

  #bytes(): Uint8Array {
    return new Uint8Array(sightMemory.buffer);
  }
}

/** Tells the kernel the sun's altitude at each post, from that in the block's middle. */
function setSun(altitude: number, along: Axis, across: Axis): void {
  const [sine, cosine] = [sin(altitude * RADIANS), cos(altitude * RADIANS)];
  const [byLine, byPost] = [along.rise * RADIANS, across.rise * RADIANS];
  const toFirst = -(byLine * (along.count - 1) + byPost * (across.count - 1)) / 2;
  kernels.setSun(
    sine + cosine * toFirst,
    cosine * byLine,
    cosine * byPost,
    cosine - sine * toFirst,
    -sine * byLine,
    -sine * byPost,
  );
}

function slopeOf(altitude: number): number {
  return tan(Math.min(altitude, HIGHEST_LIGHT) * RADIANS);
}

function padded(count: number): number {
  return Math.ceil(count / LANES) * LANES;
}
