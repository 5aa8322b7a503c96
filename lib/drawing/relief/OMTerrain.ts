import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import { MAX_KERNEL_BYTES } from "../../base/WasmMemory.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { memory } from "../../elevation/kernels/mod.ts";
import { boundsOf } from "../../elevation/lattice.ts";
import { type HeightSpread, heightSpread } from "../../elevation/range.ts";
import { isWorldwide } from "../../elevation/worldwide.ts";
import { type Bounds, WORLD } from "../../geo/bounds.ts";
import { constructLike } from "../../graphics/construct.ts";
import { type Figure, type GraphicOptions, NO_FIGURE, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Shader } from "../../graphics/OMScalingRaster.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Color } from "../../image/color.ts";
import type { Box } from "../../image/geometry.ts";
import { paintPixels } from "../../image/PointCanvas.ts";
import { boxRing } from "../../proj/ImageWarp.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView, pixelViewOf } from "../../proj/SheetView.ts";
import { copyFromCanvas, copyToCanvas, drawOnCanvas } from "./blockPixels.ts";
import type { ColorRamp } from "./ColorRamp.ts";
import { BLOCK, blocksIn, expectBlocks, HeightBlock } from "./HeightBlock.ts";
import { copyValues } from "./kernels/color.ts";
import { shadePixels, writeHillshade } from "./lighting.ts";
import { namedRamp } from "./ramps.ts";
import { RampTable } from "./RampTable.ts";
import {
  checkTerrainOptions,
  keyOfStyle,
  type StyleKey,
  styleNamed,
  type TerrainOptions,
  type TerrainStyle,
} from "./styles.ts";
import type { Painting, Style } from "./styles/Style.ts";
import { sweptCell, visitBlocks } from "./visitBlocks.ts";

const SHEET_OPACITY = 0.6;

const TERRAIN_KEYS: KeysOf<TerrainOptions & Pick<GraphicOptions, "visible" | "attributes">> = {
  style: true,
  ramp: true,
  range: true,
  sea: true,
  azimuth: true,
  altitude: true,
  zFactor: true,
  multidirectional: true,
  opacity: true,
  contrast: true,
  bandHeight: true,
  colorTable: true,
  visible: true,
  attributes: true,
};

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
  readonly #terrain: Terrain;
  /** What the picture shows. */
  readonly style: TerrainStyle;
  readonly #options: TerrainOptions & ReturnType<typeof checkTerrainOptions>;
  readonly #style: Style;
  readonly #isOpacityUsual: boolean;
  #isOverlay = false;
  #painting!: Painting;
  #surveyed: { area: string; spread: HeightSpread } | undefined;
  #ramp: ColorRamp | undefined;
  /**
   * The area that the colours are fitted to, in place of each view. The pages of a set share one.
   * @internal
   */
  fittedArea: Bounds | undefined;
  /**
   * The heights that the colours are fitted to, in place of its own.
   * @internal
   */
  fittedSource: ElevationSource | undefined;
  /**
   * Changes the light for each view. Layers set it for the sun and for shadows, whose code a plain map never loads.
   * @internal
   */
  relight: ((painting: Painting) => Painting) | undefined;

  /** Makes a picture of a source. */
  constructor(source: ElevationSource, options: TerrainOptions & Pick<GraphicOptions, "visible" | "attributes"> = {}) {
    if (new.target === OMTerrain) warnOfUnknownKeys("OMTerrain", options, TERRAIN_KEYS);
    super(options);
    this.source = source;
    this.#terrain = Terrain.from(source);
    this.#options = { ...copyTerrainOptions(options), ...checkTerrainOptions(options) };
    this.#isOpacityUsual = options.opacity === undefined;
    this.style = this.#options.style;
    this.#style = styleNamed(this.style);
    // An unknown name is refused now, and not when the picture is drawn.
    if (typeof options.ramp === "string") namedRamp(options.ramp, { min: 0, max: 1 });
  }

  /** The ramp as fitted to the view it was generated for; undefined before that, or if the style has none. */
  get ramp(): ColorRamp | undefined {
    return this.#ramp;
  }

  /**
   * What its colours mean. A ramp of heights has a key only once it is generated.
   * @internal
   */
  key(unit?: "m" | "ft"): StyleKey | undefined {
    return keyOfStyle(this.style, { ...this.#options, ramp: this.#ramp, overlay: this.#isOverlay, unit });
  }

  /** The factor on its heights in the view that it was last generated for. @ignore */
  get zFactor(): number {
    return this.#painting.zFactor;
  }

  /** The colour of its sea, if any, in the view that it was last generated for. @ignore */
  get seaColor(): Color | false {
    return this.#painting?.sea ?? false;
  }

  /** How opaque it is in a view. A sheet's terrain is paler by default, so that lines and figures stand out. @ignore */
  opacityOn(projection: Projection): number {
    // Classes must match their swatches.
    const isPaler = isSheetView(projection) && this.#isOpacityUsual && !this.#style.classes;
    return isPaler ? SHEET_OPACITY : this.#options.opacity;
  }

  /** Hints at the heights that a window of pixels will show, or else the whole view. Generate it first. @ignore */
  expect(window?: Box): void {
    if (this.#painting) this.#expect(window, this.#style.isSmooth);
  }

  /**
   * Keeps only the style's classes, to lie over another map. A style that has none is hidden.
   * @internal
   */
  leaveOutRelief(): void {
    this.#isOverlay = true;
    this.visible &&= this.#style.classes !== undefined;
  }

  /** Lightens and darkens a canvas by the relief under it. Call {@link generate} first. */
  shade(canvas: Canvas): void {
    this.#forEachBlock(canvas, { isSmooth: true }, (block) => {
      if (block.isEmpty) return;
      const pixels = block.newPlane();
      copyFromCanvas(canvas, block, pixels);
      shadePixels(pixels, block, this.#painting);
      copyToCanvas(canvas, block, pixels);
    });
  }

  /**
   * Puts the numbers that one block shows in rows of 256, with NaN where there are none. Light is from 1 to 255.
   * @internal
   */
  readValues(box: { left: number; top: number; width: number; height: number }, into: Float32Array): void {
    memory.scoped(() => {
      this.#copyValues(new HeightBlock(this.#terrain, this.#painting.projection, box, this.#hasSmoothValues), into);
    });
  }

  /**
   * Lends `use` those numbers for each block of the view, in no fixed order.
   * @internal
   */
  forEachValues(use: (values: Float32Array, box: Box) => void): void {
    const { projection } = this.#painting;
    const view = { left: 0, top: 0, width: projection.width, height: projection.height };
    const values = new Float32Array(BLOCK * BLOCK);
    this.#forEachBlock(view, { isSmooth: this.#hasSmoothValues }, (block) => {
      this.#copyValues(block, values);
      use(values, block.box);
    });
  }

  /** Heights that are meant as data must never overshoot. */
  get #hasSmoothValues(): boolean {
    return this.#style.quantity !== undefined;
  }

  #copyValues(block: HeightBlock, into: Float32Array): void {
    if (block.isEmpty) return void into.fill(NaN);
    const { box } = block;
    const isLight = this.#style.quantity === "light";
    const window = { ...box, offset: block.offsetOf(box.left, box.top), stride: BLOCK, isLight };
    copyValues(into, this.#style.values(block, this.#painting), block.heights, window);
  }

  /**
   * Whether {@link withGreys} takes its whole view, and is quicker so than in bands. Generate it first.
   * @internal
   */
  get prefersOnePass(): boolean {
    const view = this.#painting?.projection;
    return view && this.#mayGiveGreys(view) && sweptCell(this.#terrain, view) !== undefined;
  }

  #mayGiveGreys({ width, height }: { width: number; height: number }): boolean {
    const isOpaqueGrey = this.style === "hillshade" && this.visible && this.#options.opacity === 1;
    return isOpaqueGrey && width * height <= MAX_KERNEL_BYTES;
  }

  /**
   * Lends `use` a band or tile of whole blocks, with a byte to a pixel, which is much quicker to draw than a canvas. Gives
   * undefined, without calling it, unless the band is all an opaque hillshade.
   * @internal
   */
  withGreys<Result>(band: Box, use: (greys: Uint8Array) => Result): Result | undefined {
    if (!this.#painting || !this.#mayGiveGreys(band)) return undefined;
    const length = band.width * band.height;
    const { isSmooth } = this.#style;
    this.#expect(band, isSmooth);
    return memory.scoped(() => {
      const address = memory.allocate(length);
      const hasNoVoid = visitBlocks(this.#terrain, this.#painting.projection, band, isSmooth, (block) => {
        const { left, top } = block.box;
        const to = { address: address + (top - band.top) * band.width + left - band.left, stride: band.width };
        return !block.isEmpty && writeHillshade(to, block, this.#painting);
      });
      return hasNoVoid ? use(new Uint8Array(memory.buffer, address, length)) : undefined;
    });
  }

  /** The outline of the data. */
  protected project(projection: Projection): Figure {
    const bounds = boundsOf(this.source);
    if (!bounds) return NO_FIGURE;
    this.#ramp = this.#fitRamp(projection);
    const painting = this.#paintingFor(projection);
    this.#painting = this.relight?.(painting) ?? painting;
    const rings = projection.forwardShape([boxRing(bounds)], { filled: true });
    return { lines: rings, rings };
  }

  /** A picture of the same source, in the same style. */
  protected override duplicate(): this {
    const options = { ...this.#options, opacity: this.#isOpacityUsual ? undefined : this.#options.opacity };
    const copy = constructLike(this, OMTerrain, this.source, options);
    copy.#surveyed = this.#surveyed;
    copy.fittedArea = this.fittedArea;
    copy.fittedSource = this.fittedSource;
    copy.#isOverlay = this.#isOverlay;
    copy.relight = this.relight;
    return copy;
  }

  /** Draws the terrain, block by block. */
  protected override paint(canvas: Canvas): void {
    if (this.#ramp?.noData) canvas.fill(this.figure.rings, this.#ramp.noData);
    paintPixels(canvas, (device) => this.#paintBlocks(device));
  }

  #paintBlocks(device: Canvas): void {
    const style = this.#style;
    const opacity = this.opacityOn(this.generatedFor!);
    this.#forEachBlock(device, style, (block) => {
      // An encoding has a code even for a void.
      const isBeyond = block.isEmpty && !style.encoding;
      if (isBeyond && !(this.#isOverlay && style.paintBeyond)) return;
      const pixels = block.newPlane();
      if (isBeyond) style.paintBeyond!(pixels, block, this.#painting);
      else style.paint(pixels, style.values(block, this.#painting), block, this.#painting);
      drawOnCanvas(device, block, pixels, opacity);
    });
  }

  #expect(window: Box | undefined, isSmooth: boolean): void {
    const { projection, shadows } = this.#painting;
    expectBlocks(this.#terrain, projection, window, isSmooth);
    if (!this.#terrain.expect) return;
    const blocks = blocksIn(projection, window);
    shadows?.expect(blocks);
    this.#style.expect?.(blocks, this.#painting);
  }

  #forEachBlock(window: Box, { isSmooth }: { isSmooth: boolean }, use: (block: HeightBlock) => void): void {
    this.#expect(window, isSmooth);
    visitBlocks(this.#terrain, this.#painting.projection, window, isSmooth, use);
  }

  /** Settles the options that depend on the view. The ramp must be fitted first. */
  #paintingFor(projection: Projection): Painting {
    const options = this.#options;
    return {
      ...options,
      source: this.#terrain,
      overlay: this.#isOverlay,
      projection: pixelViewOf(projection),
      zFactor: options.zFactor ?? this.#style.defaultZFactor?.(projection, this.#surveyed?.spread) ?? 1,
      table: this.#ramp && new RampTable(this.#ramp),
      sea: options.sea ?? this.#ramp?.sea ?? this.#style.defaultSea ?? false,
    };
  }

  #fitRamp(projection: Projection): ColorRamp | undefined {
    const { hasRamp, defaultRamp, defaultRange } = this.#style;
    const { ramp } = this.#options;
    if (!hasRamp) return undefined;
    if (ramp === undefined && defaultRamp) return defaultRamp();
    if (typeof ramp === "object" && !ramp.isRelative) return ramp;
    const range = this.#options.range ?? defaultRange;
    const spread = range ? { min: range[0], max: range[1] } : this.#spreadIn(projection);
    if (typeof ramp === "object") return ramp.fit(spread.min, spread.max);
    return namedRamp(ramp ?? "atlas", spread);
  }

  /** Every zoom of a tile set asks about the whole world, so the last answer is kept. */
  #spreadIn(projection: Projection): HeightSpread {
    const source = this.fittedSource ?? this.source;
    const { footprints } = source;
    const dependsOnView = footprints.length > 1 || footprints.some(isWorldwide) || source.expect;
    const visibleBounds = dependsOnView ? this.fittedArea ?? projection.visibleBounds : WORLD;
    const area = Object.values(visibleBounds).map((degrees) => degrees.toFixed(6)).join();
    if (this.#surveyed?.area !== area) this.#surveyed = { area, spread: heightSpread(source, visibleBounds) };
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
