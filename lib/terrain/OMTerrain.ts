import { WORLD } from "../geo/bounds.ts";
import { constructLike } from "../graphics/construct.ts";
import { type Figure, type GraphicOptions, NO_FIGURE, OMGraphic } from "../graphics/OMGraphic.ts";
import type { Shader } from "../graphics/OMScalingRaster.ts";
import { Canvas, wordsOf } from "../image/Canvas.ts";
import { parseColor, swapRedBlue } from "../image/color.ts";
import { type Box, pixelsUnder } from "../image/geometry.ts";
import { clamp, cos, RADIANS, sin } from "../math/mod.ts";
import { boxRing } from "../proj/ImageWarp.ts";
import { metersPerPixel } from "../proj/groundScale.ts";
import type { Projection } from "../proj/Projection.ts";
import type { ColorRamp } from "./ColorRamp.ts";
import type { ElevationSource } from "./ElevationSource.ts";
import { blocksOver, HeightBlock, PLANE, STRIDE } from "./HeightBlock.ts";
import { kernels, memory } from "./kernels/mod.ts";
import { boundsOf } from "./lattice.ts";
import { openMapPalette, paintOpenMapView } from "./openmapViews.ts";
import { aspectRamp, namedRamp, slopeRamp } from "./ramps.ts";
import { RampTable } from "./RampTable.ts";
import { type HeightSpread, heightSpread } from "./range.ts";
import { findSlopes } from "./slopes.ts";
import { checkTerrainOptions, isEncoding, type TerrainOptions, type TerrainStyle } from "./styles.ts";

/** The steps in a metre and the code for 0 m. */
const ENCODINGS = { "terrarium": [256, 0x800000], "terrain-rgb": [10, 100_000] } as const;
/** The share of the default relief's light that comes from several directions, which keeps detail in the shadows. */
const SOFTNESS = 0.35;

/**
 * A picture of terrain. Heights are resampled first, then shaded, then coloured or encoded.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Canvas, LLXY, OMGrid, OMTerrain } from "@hypso/hypso";
 *
 * const plain = new OMGrid({ west: 0, south: 0, lonStep: 1, latStep: 1, columns: 2, rows: 2, data: [7, 7, 7, 7] });
 * const terrain = new OMTerrain(plain, { style: "hillshade" });
 * const canvas = new Canvas(100, 100);
 * terrain.generate(new LLXY({ center: { lat: 0.5, lon: 0.5 }, scale: 1e6, width: 100, height: 100 }));
 * terrain.render(canvas);
 * equal(canvas.getPixel(50, 50) & 255, 181);
 * ```
 */
export class OMTerrain extends OMGraphic implements Shader {
  /** Where the heights come from. */
  readonly source: ElevationSource;
  /** What the picture shows. */
  readonly style: TerrainStyle;
  readonly #options: TerrainOptions & ReturnType<typeof checkTerrainOptions>;
  #projection!: Projection;
  #zFactor = 1;
  #surveyed: { area: string; spread: HeightSpread } | undefined;
  #ramp: ColorRamp | undefined;
  #table: RampTable | undefined;

  /** Makes a picture of a source. */
  constructor(source: ElevationSource, options: TerrainOptions & Pick<GraphicOptions, "visible" | "attributes"> = {}) {
    super(options);
    this.source = source;
    this.#options = { ...copyTerrainOptions(options), ...checkTerrainOptions(options) };
    this.style = this.#options.style;
    if (typeof options.ramp === "string") namedRamp(options.ramp, { min: 0, max: 1 });
  }

  /** The ramp as fitted to the view it was generated for; undefined before that, or if the style has none. */
  get ramp(): ColorRamp | undefined {
    return this.#ramp;
  }

  /** Lightens and darkens a canvas by the relief under it. Call {@link generate} first. */
  shade(canvas: Canvas): void {
    this.#forEachBlock(canvas, true, (block, pixels, part) => {
      if (block.cells.length === 0) return;
      copyRows(part, wordsOf(canvas), canvas, planeWords(pixels), planeBox(block));
      this.#applyLight(block, pixels);
      copyRows(part, planeWords(pixels), planeBox(block), wordsOf(canvas), canvas);
    });
  }

  /** The outline of the data. */
  protected project(projection: Projection): Figure {
    const bounds = boundsOf(this.source);
    if (!bounds) return NO_FIGURE;
    this.#projection = projection;
    this.#ramp = this.#fitRamp(projection);
    this.#zFactor = this.#options.zFactor ??
      (this.style === "relief" ? exaggeration(projection, this.#surveyed?.spread) : 1);
    this.#table = this.#ramp && new RampTable(this.#ramp);
    const rings = projection.forwardShape([boxRing(bounds)], { filled: true });
    return { lines: rings, rings };
  }

  /** A picture of the same source, in the same style. */
  protected override duplicate(): this {
    const copy = constructLike(this, OMTerrain, this.source, this.#options);
    copy.#surveyed = this.#surveyed;
    return copy;
  }

  /** Draws the terrain, block by block. */
  protected override paint(canvas: Canvas): void {
    const { style, opacity } = this.#options;
    if (this.#ramp?.noData) canvas.fill(this.figure.rings, this.#ramp.noData);
    const isSmooth = !isEncoding(style) && !style.startsWith("openmap");
    this.#forEachBlock(canvas, isSmooth, (block, pixels, part) => {
      if (block.cells.length === 0 && !isEncoding(style)) return;
      this.#color(block, pixels);
      const [words, box] = [planeWords(pixels), planeBox(block)];
      if (opacity === 1 && kernels.isOpaque(pixels + block.offsetOf(part.left, part.top), part.width, part.height)) {
        return copyRows(part, words, box, wordsOf(canvas), canvas);
      }
      const layer = new Canvas(part.width, part.height, { ...part, data: scratchFor(part) });
      copyRows(part, words, box, wordsOf(layer), layer);
      canvas.draw(layer, part.left, part.top, opacity);
    });
  }

  #forEachBlock(canvas: Canvas, isSmooth: boolean, use: (block: HeightBlock, pixels: number, part: Box) => void): void {
    for (const box of blocksOver(canvas, this.#projection)) {
      memory.scoped(() => {
        const block = new HeightBlock(this.source, this.#projection, box, isSmooth);
        use(block, memory.allocate(PLANE * 4), pixelsUnder(box, canvas));
      });
    }
  }

  #color(block: HeightBlock, pixels: number): void {
    const { style, contrast, bandHeight, colorTable } = this.#options;
    const { heights, count } = block;
    if (isEncoding(style)) {
      return kernels.encodeHeights(heights, pixels, count, ENCODINGS[style][0], ENCODINGS[style][1]);
    }
    if (style === "hillshade") return kernels.paintGrey(heights, this.#light(block, 0), pixels, count);
    if (style === "slope" || style === "aspect") {
      const { p, q } = findSlopes(block, true);
      kernels.findAngles(heights, p, q, p, count, this.#zFactor, +(style === "aspect"));
      return this.#table!.paint(p, pixels, count);
    }
    if (style === "relief" || style === "color") {
      this.#table!.paint(heights, pixels, count);
      if (style === "relief") this.#applyLight(block, pixels);
      const sea = this.#options.sea ?? this.#ramp!.sea ?? false;
      const shares = sea !== false && block.findSea();
      if (shares) kernels.applySea(shares, pixels, count, swapRedBlue(parseColor(sea)), Math.max(1.25, block.zoom));
      return;
    }
    const { north, west } = boundsOf(this.source)!;
    const corner = this.#projection.forward(north, west);
    const origin = { x: Math.floor(corner.x + 1e-6), y: Math.floor(corner.y + 1e-6) };
    paintOpenMapView(block, pixels, {
      style,
      palette: colorTable ?? openMapPalette(216, 255),
      contrast,
      bandHeight,
      origin,
    });
  }

  /** The address of a new plane with the light on each pixel. */
  #light(block: HeightBlock, defaultSpread: number): number {
    const { azimuth, altitude, multidirectional } = this.#options;
    const { p, q } = findSlopes(block, false);
    const [turn, lift] = [azimuth * RADIANS, altitude * RADIANS];
    const spread = multidirectional === undefined ? defaultSpread : +multidirectional;
    kernels.light(p, q, p, block.count, sin(turn), cos(turn), sin(lift), cos(lift), this.#zFactor, spread);
    return p;
  }

  #applyLight(block: HeightBlock, pixels: number): void {
    const level = sin(this.#options.altitude * RADIANS);
    kernels.applyLight(block.heights, this.#light(block, SOFTNESS), pixels, block.count, level);
  }

  #fitRamp(projection: Projection): ColorRamp | undefined {
    const { style, ramp, range } = this.#options;
    if (!["relief", "color", "slope", "aspect"].includes(style)) return undefined;
    if (ramp === undefined && (style === "slope" || style === "aspect")) {
      return style === "slope" ? slopeRamp() : aspectRamp();
    }
    if (typeof ramp === "object" && !ramp.isRelative) return ramp;
    const [min, max] = range ?? (style === "slope" ? [0, 60] : style === "aspect" ? [0, 360] : []);
    const spread = min === undefined ? this.#spreadIn(projection) : { min, max: max! };
    return typeof ramp === "object" ? ramp.fit(spread.min, spread.max) : namedRamp(ramp ?? "atlas", spread);
  }

  /** Every zoom of a tile set asks about the whole world, so the last answer is kept. */
  #spreadIn(projection: Projection): HeightSpread {
    const visibleBounds = this.source.footprints.length > 1 ? projection.visibleBounds : WORLD;
    const area = Object.values(visibleBounds).map((degrees) => degrees.toFixed(6)).join();
    if (this.#surveyed?.area !== area) this.#surveyed = { area, spread: heightSpread(this.source, visibleBounds) };
    return this.#surveyed.spread;
  }
}

/** A copy that the caller's later changes to its options, range or palette do not reach. */
export function copyTerrainOptions(options: TerrainOptions): TerrainOptions {
  const { range, colorTable } = options;
  return {
    ...options,
    range: range && [range[0], range[1]],
    colorTable: colorTable && { greys: [...colorTable.greys], colors: [...colorTable.colors] },
  };
}

/** How much default relief steepens the ground: more where averaging has flattened it, and where it is low. */
function exaggeration(projection: Projection, spread: HeightSpread | undefined): number {
  const lowness = spread ? clamp(Math.sqrt(2500 / (spread.max - spread.min + 1)), 1, 3) : 1;
  return lowness * Math.max(1, Math.sqrt(metersPerPixel(projection) / 100));
}

let scratch = new Uint8Array(0);

function scratchFor({ width, height }: Box): Uint8Array {
  if (scratch.length < width * height * 4) scratch = new Uint8Array(PLANE * 4);
  return scratch.subarray(0, width * height * 4);
}

function planeWords(address: number): Int32Array {
  return new Int32Array(memory.buffer, address, PLANE);
}

function planeBox({ box }: HeightBlock): Box {
  return { left: box.left - 1, top: box.top - 1, width: STRIDE, height: box.height + 2 };
}

/** Copies a part of the picture between two arrays of pixels, each of which holds some box of it. */
function copyRows(part: Box, from: Int32Array, fromBox: Box, to: Int32Array, toBox: Box): void {
  for (let y = part.top; y < part.top + part.height; y++) {
    const start = (y - fromBox.top) * fromBox.width + part.left - fromBox.left;
    to.set(from.subarray(start, start + part.width), (y - toBox.top) * toBox.width + part.left - toBox.left);
  }
}
