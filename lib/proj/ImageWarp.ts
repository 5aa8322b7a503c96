import { type Bounds, centerOf, lonSpan } from "../geo/bounds.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { Canvas, wordsOf } from "../image/Canvas.ts";
import { type Box, boxAround, boxPath, type Path, pixelsUnder, type Point, signedArea } from "../image/geometry.ts";
import { type LazyPicture, sampleBilinear, type ScaleMode, shrink } from "../image/resample.ts";
import { type MeshCell, meshOf, placeInCell } from "./mesh.ts";

/** Where a picture lies on the Earth. */
export interface ImagePlacement {
  /** Its edge, as a ring whose sides are straight in latitude and longitude. */
  readonly outline: readonly LatLon[];
  /** Where a place lies in it, from (0, 0) at its top left to (1, 1) at its bottom right. */
  locate(place: LatLon): Point;
  /** Whether `locate` is linear in latitude and longitude, but for whole turns. */
  readonly isLinear?: boolean;
}

/** What warping needs of a projection. */
interface WarpTarget {
  inverse(x: number, y: number): LatLon | null;
  isPlotable(lat: number, lon: number): boolean;
  forwardShape(shape: readonly (readonly LatLon[])[], options: { filled: boolean }): Path[];
}

/** Some pixels of a cell, and the one word that they all get, if that is known. */
interface Patch {
  readonly cell: MeshCell;
  readonly box: Box;
  readonly word: number | undefined;
}

const BLOCK = 256;
/** A patch of this many pixels a side is quicker to paint than to search for parts of one colour. */
const LEAST_PATCH = 8;
/** Under a picture with more pixels than this to one of the map's, that search would cost more than it saves. */
const MAX_SEARCHED_DENSITY = 4;
/** A patch that spans more degrees of longitude than this, or more of the picture's width, might hold its seam. */
const WIDEST_PATCH = { degrees: 10, share: 0.25 };
/** A picture keeps this many times the detail that its area on the map calls for. */
const SPARE_DETAIL = 1.2;
/** Where the edge of the map hides a part, the area understates the detail that is needed. */
const SPARE_DETAIL_IF_CUT = 2;
/** A picture is averaged down only if that takes its sides below this share. */
const SHRINK_BELOW = 0.8;

/** The placement of a picture whose outer edges are those of a box. */
export function placeInBounds(bounds: Bounds): ImagePlacement {
  const { west, south, north } = bounds;
  const span = lonSpan(bounds);
  const middle = centerOf(bounds).lon;
  return {
    outline: boxRing({ west, south, east: west + span, north }),
    isLinear: true,
    locate: ({ lat, lon }) => ({ x: 0.5 + wrapDegrees(lon - middle) / span, y: (north - lat) / (north - south) }),
  };
}

/** The closed ring of a box's corners, with longitudes that run on past the dateline. */
export function boxRing(bounds: Bounds): LatLon[] {
  const { west, south, north } = bounds;
  const east = bounds.east < west ? bounds.east + 360 : bounds.east;
  return [{ lat: north, lon: west }, { lat: north, lon: east }, { lat: south, lon: east }, { lat: south, lon: west }, {
    lat: north,
    lon: west,
  }];
}

/** A picture's edge on a map. */
export function ringsOf({ outline }: ImagePlacement, projection: WarpTarget): Path[] {
  return projection.forwardShape([outline], { filled: true });
}

/** A picture on the Earth, ready to be drawn in one projection. */
export class ImageWarp {
  /** The picture's edge on the map, as rings. */
  readonly rings: Path[];
  readonly #projection: WarpTarget;
  readonly #placement: ImagePlacement;
  readonly #mode: ScaleMode;
  readonly #image: Canvas;
  /** Whether to look for patches of one colour. */
  readonly #isSearched: boolean;

  /** Prepares the picture, averaging it down first if it is much finer than the map. */
  constructor(projection: WarpTarget, image: Canvas | LazyPicture, placement: ImagePlacement, mode: ScaleMode) {
    this.#projection = projection;
    this.#placement = placement;
    this.#mode = mode;
    this.rings = ringsOf(placement, projection);
    const area = this.rings.reduce((sum, ring) => sum + Math.abs(signedArea(ring)), 0);
    const isWhole = placement.outline.every(({ lat, lon }) => projection.isPlotable(lat, lon));
    const zoom = Math.sqrt(area / (image.width * image.height)) * (isWhole ? SPARE_DETAIL : SPARE_DETAIL_IF_CUT);
    const shrinks = mode === "smooth" && zoom > 0 && zoom < SHRINK_BELOW;
    if (shrinks) this.#image = shrink(image, Math.ceil(image.width * zoom), Math.ceil(image.height * zoom));
    else this.#image = image instanceof Canvas ? image : image.whole();
    const isCoarse = this.#image.width * this.#image.height <= MAX_SEARCHED_DENSITY * area;
    this.#isSearched = isCoarse && placement.isLinear === true;
  }

  /** The warped picture's part of a window on the map, or null if it has none. */
  within(window: Box): Canvas | null {
    const box = pixelsUnder(boxAround(this.rings), window);
    return box.width === 0 ? null : this.#paint(box, this.#patchesIn(box));
  }

  /** The same without a margin that is sure to be clear, as most of a signal's map is. */
  paintedPartOf(window: Box): Canvas | null {
    const box = pixelsUnder(boxAround(this.rings), window);
    const patches = box.width === 0 ? [] : this.#patchesIn(box);
    return patches.length === 0 ? null : this.#paint(boxAround(patches.map((patch) => boxPath(patch.box))), patches);
  }

  #paint(box: Box, patches: readonly Patch[]): Canvas {
    const canvas = new Canvas(box.width, box.height, box);
    for (const { cell, box, word } of patches) {
      if (word === undefined) this.#paintPatch(canvas, cell, box);
      else fillPatch(canvas, box, word);
    }
    return canvas;
  }

  /** The parts of a box that may not be clear. */
  #patchesIn(box: Box): Patch[] {
    const patches: Patch[] = [];
    // Meshes are made for fixed blocks of the map, so that every window gets the same pixels.
    for (let top = Math.floor(box.top / BLOCK) * BLOCK; top < box.top + box.height; top += BLOCK) {
      for (let left = Math.floor(box.left / BLOCK) * BLOCK; left < box.left + box.width; left += BLOCK) {
        for (const cell of meshOf(this.#projection, { left, top, width: BLOCK, height: BLOCK })) {
          this.#addPatches(patches, cell, pixelsUnder(cell, box));
        }
      }
    }
    return patches;
  }

  /** Quarters part of a cell until each piece is of one colour, or is small. */
  #addPatches(patches: Patch[], cell: MeshCell, box: Box): void {
    const { left, top, width, height } = box;
    if (width === 0 || height === 0) return;
    const word = this.#isSearched ? this.#onlyWordUnder(cell, box) : undefined;
    if (word === 0) return;
    if (word !== undefined || !this.#isSearched || Math.max(width, height) <= LEAST_PATCH) {
      patches.push({ cell, box, word });
      return;
    }
    const across = width >> 1;
    const down = height >> 1;
    this.#addPatches(patches, cell, { left, top, width: across, height: down });
    this.#addPatches(patches, cell, { left: left + across, top, width: width - across, height: down });
    this.#addPatches(patches, cell, { left, top: top + down, width: across, height: height - down });
    this.#addPatches(patches, cell, {
      left: left + across,
      top: top + down,
      width: width - across,
      height: height - down,
    });
  }

  #paintPatch(canvas: Canvas, cell: MeshCell, patch: Box): void {
    const { width, height } = this.#image;
    const from = wordsOf(this.#image);
    const to = wordsOf(canvas);
    for (let y = patch.top; y < patch.top + patch.height; y++) {
      for (let x = patch.left; x < patch.left + patch.width; x++) {
        const at = this.#placement.locate(placeInCell(cell, x - cell.left, y - cell.top));
        if (!(at.x >= 0 && at.x < 1 && at.y >= 0 && at.y < 1)) continue;
        to[(y - canvas.top) * canvas.width + x - canvas.left] = this.#mode === "smooth"
          ? sampleBilinear(from, width, at.x * width, at.y * height)
          : from[Math.floor(at.y * height) * width + Math.floor(at.x * width)];
      }
    }
  }

  /** The pixel that a whole patch gets, if that is sure. Places in a cell are bilinear, so its corners bound the rest. */
  #onlyWordUnder(cell: MeshCell, patch: Box): number | undefined {
    const lons = { least: Infinity, most: -Infinity };
    const corners: Point[] = [];
    for (let corner = 0; corner < 4; corner++) {
      const x = patch.left + (corner & 1) * (patch.width - 1);
      const y = patch.top + (corner >> 1) * (patch.height - 1);
      const place = placeInCell(cell, x - cell.left, y - cell.top);
      lons.least = Math.min(lons.least, place.lon);
      lons.most = Math.max(lons.most, place.lon);
      corners.push(this.#placement.locate(place));
    }
    if (!(lons.most - lons.least < WIDEST_PATCH.degrees)) return undefined;
    const under = boxAround([corners]);
    return under.width < WIDEST_PATCH.share ? onlyWordIn(this.#image, under) : undefined;
  }
}

/** The one pixel that a picture has in and just around a box, which is in shares of its sides; undefined if it has more. */
function onlyWordIn(image: Canvas, box: Box): number | undefined {
  const { width, height } = image;
  const left = Math.floor(box.left * width) - 1;
  const right = Math.floor((box.left + box.width) * width) + 1;
  const top = Math.floor(box.top * height) - 1;
  const bottom = Math.floor((box.top + box.height) * height) + 1;
  if (Number.isNaN(left + right + top + bottom)) return undefined;
  const isInside = left >= 0 && top >= 0 && right < width && bottom < height;
  const words = wordsOf(image);
  // The map is clear beyond the picture.
  const word = isInside ? words[top * width + left] : 0;
  for (let y = Math.max(0, top); y <= Math.min(height - 1, bottom); y++) {
    if (!isRunOf(word, words, y * width + Math.max(0, left), y * width + Math.min(width - 1, right))) return undefined;
  }
  // Blending takes the colour from a clear pixel, and the nearest pixel keeps it.
  return word === 0 || word >>> 24 !== 0 ? word : undefined;
}

function isRunOf(word: number, words: Int32Array, first: number, last: number): boolean {
  for (let i = first; i <= last; i++) if (words[i] !== word) return false;
  return true;
}

function fillPatch(canvas: Canvas, patch: Box, word: number): void {
  const words = wordsOf(canvas);
  for (let y = patch.top; y < patch.top + patch.height; y++) {
    const start = (y - canvas.top) * canvas.width + patch.left - canvas.left;
    words.fill(word, start, start + patch.width);
  }
}
