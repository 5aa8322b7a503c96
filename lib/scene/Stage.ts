import type { ReadOptions } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import type { OMTerrain } from "../drawing/relief/OMTerrain.ts";
import { isEncoding, styleNamed } from "../drawing/relief/styles.ts";
import { latticeOver } from "../elevation/lattice.ts";
import { type Credit, creditsOf, distinctCredits } from "../elevation/metadata.ts";
import { spacingSource } from "../elevation/mixes.ts";
import { type NativePosts, nativePosts } from "../elevation/nativePosts.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { checkDownloads, isWorldwide, localFootprints, needsView } from "../elevation/worldwide.ts";
import {
  type Bounds,
  boundsAt,
  centerOf,
  intersects,
  lonSpan,
  normalizeBounds,
  padBounds,
  unionOf,
  WORLD,
} from "../geo/bounds.ts";
import type { OMGraphic } from "../graphics/OMGraphic.ts";
import type { Canvas } from "../image/Canvas.ts";
import { parseColor } from "../image/color.ts";
import type { Box } from "../image/geometry.ts";
import { Projection } from "../proj/Projection.ts";
import { isSheetView } from "../proj/SheetView.ts";
import { buildLayers, type BuiltLayers } from "./buildLayers.ts";
import type { Page } from "./furniture/layout.ts";
import { LayerContext } from "./layers/LayerContext.ts";
import type { Layer } from "./layers/table.ts";
import type { Scene } from "./Scene.ts";
import { blame } from "./sceneFile.ts";
import type { Sheet } from "./sheet/Sheet.ts";
import { type Contents, loadProjection } from "./view.ts";
import { pagesNeedPDF, type View } from "./viewOptions.ts";
import { hasOnlyScale, warnIfOnlySea, warnOfMisses, warnOfMissesOnSheet } from "./viewWarnings.ts";

/** Shapes get a margin of this share of their height, or of half their width. */
const SHAPE_MARGIN = 0.06;
/** The degrees around a lone place. */
const POINT_MARGIN = 0.05;
/** The pixels round the world at zoom 7, where a screen would still take over a hundred files of one degree. */
const MAX_FAR_WORLD = 32_768;

/** Whether a scene's pixels are heights in code. */
export function holdsEncodedHeights({ layers }: Scene): boolean {
  return layers.some((layer) => isTerrainLayer(layer) && isEncoding(layer.style));
}

/** Whether a scene is a sheet to print. */
export function isOnPaper({ view }: Scene): boolean {
  return !(view instanceof Projection) && view?.paper !== undefined;
}

/** Whether a scene is a set of sheets. */
export function isPaged({ view }: Scene): boolean {
  return !(view instanceof Projection) && view?.pages === true;
}

/** Whether each pixel of a scene stands for a post or a height, so that no words may be drawn over it unasked. */
function isData(scene: Scene): boolean {
  return holdsEncodedHeights(scene) || (!(scene.view instanceof Projection) && scene.view?.size === "native");
}

/** A scene without its background. Its terrain layers leave out their relief as they are built. */
function asOverlay(scene: Scene, { onWarning }: ReadOptions): Scene {
  if (holdsEncodedHeights(scene)) {
    throw new OptionError("Cannot make an overlay of encoded heights: leave out the overlay, or the style");
  }
  if (scene.background !== undefined) onWarning?.("An overlay has no background, so that colour is not used");
  return { ...scene, background: undefined };
}

function isTerrainLayer(layer: Layer | OMGraphic): layer is Extract<Layer, { type: "terrain" }> {
  return "type" in layer && layer.type === "terrain";
}

/** A scene with its files open and its graphics made, from which any window of a picture can be drawn. */
export class Stage implements Contents {
  readonly scene: Scene;
  /** What its layers made. */
  readonly built: BuiltLayers;
  /** Whom its outputs must credit. */
  readonly credits: readonly Credit[];
  readonly #options: ReadOptions;
  readonly #background: number;
  #sheet: Sheet | undefined;
  #isFarShown = false;
  #paintFarView: ((canvas: Canvas) => void) | undefined;

  private constructor(scene: Scene, built: BuiltLayers, credits: readonly Credit[], options: ReadOptions) {
    this.credits = credits;
    this.scene = scene;
    this.built = built;
    this.#options = options;
    try {
      this.#background = parseColor(scene.background ?? 0);
    } catch (error) {
      throw blame(scene, error);
    }
  }

  /** Opens the files of a scene that has been checked. Stages that are given the same `opened` share their caches. */
  static async load(scene: Scene, options: ReadOptions, opened?: Map<string, Terrain>): Promise<Stage> {
    if (holdsEncodedHeights(scene) && !scene.layers.every(isTerrainLayer)) {
      options.onWarning?.("Only the terrain is drawn, since anything over encoded heights would change them");
      scene = { ...scene, layers: scene.layers.filter(isTerrainLayer) };
    }
    if (scene.overlay) scene = asOverlay(scene, options);
    const context = new LayerContext(options, opened, { terrains: [], hasKeys: false, isOverlay: scene.overlay });
    let built = await buildLayers(scene.layers, context);
    if (scene.overlay && ![...built.graphic].some(({ visible }) => visible)) {
      throw new OptionError(
        "Cannot make an overlay of relief alone, since it would be empty: add contours or shapes, or use the style avalanche",
      );
    }
    if (built.assumptions.length > 0) built = await (await import("./withCredits.ts")).withAssumptions(built, scene);
    const credits = distinctCredits([...context.credits, ...creditsOf(built.terrains.map(({ source }) => source))]);
    if (credits.length > 0 && !isData(scene)) {
      built = (await import("./withCredits.ts")).withCredits(built, credits, scene);
    }
    return new Stage(scene, built, credits, options);
  }

  /** Whether some of its heights cover the whole Earth. They do not count toward its bounds. */
  get isWorldwide(): boolean {
    return this.built.footprints.some(isWorldwide);
  }

  /** The box around the layers. Shapes that reach beyond the terrain get a margin, so that their marks show whole. */
  get bounds(): Bounds | undefined {
    const { shapeBounds } = this.built;
    const footprints = localFootprints(this.built.footprints);
    const all = unionOf([...footprints, ...shapeBounds]);
    if (!all || JSON.stringify(all) === JSON.stringify(unionOf(footprints))) return all;
    const margin = SHAPE_MARGIN * Math.max(lonSpan(all) / 2, all.north - all.south) || POINT_MARGIN;
    const padded = padBounds(unionOf(shapeBounds)!, margin, margin);
    const passesPole = Math.max(padded.north, -padded.south) > 90;
    return unionOf([...footprints, normalizeBounds(passesPole ? padBounds(padded, 0, 180) : padded)]);
  }

  /** The posts of the first terrain, or of another layer that has posts. */
  postsOver(bounds: Bounds | undefined): NativePosts | undefined {
    const { terrains: [terrain], lattice } = this.built;
    if (this.isWorldwide) bounds ??= this.bounds;
    if (terrain) return nativePosts(spacingSource(terrain.source, bounds, this.#options), bounds);
    return lattice && { lattice: bounds ? latticeOver(lattice, bounds) : lattice };
  }

  /** Its page, once a view on paper has been shown. */
  get sheet(): Sheet | undefined {
    return this.#sheet;
  }

  /** Fits the scene's own view, and generates the graphics for it, or for what `adapt` makes of it. */
  async showView(adapt = (view: Projection): Projection => view): Promise<Projection> {
    if (isPaged(this.scene)) throw pagesNeedPDF();
    this.#checkHasView();
    if (isOnPaper(this.scene)) return await this.#showOwnSheet();
    const { onWarning } = this.#options;
    let projection: Projection;
    try {
      projection = await loadProjection(this.scene.view, this, onWarning);
    } catch (error) {
      throw blame(this.scene.view, error);
    }
    if (onWarning) warnOfMisses(this, projection, onWarning);
    projection = adapt(projection);
    await this.#show(projection, undefined);
    return projection;
  }

  /** Whether tiles at the zoom of a world show coastlines in place of heights. Encoded heights are never made up. */
  isFar(world: Projection): boolean {
    return this.isWorldwide && world.width <= MAX_FAR_WORLD && !holdsEncodedHeights(this.scene);
  }

  /** The ground that its tiles cover. */
  get tileArea(): Bounds {
    return this.isWorldwide ? WORLD : this.bounds ?? WORLD;
  }

  /** Generates the graphics for the tiles of one zoom in an area. Their projection is the whole world. */
  async showTiles(world: Projection, area: Bounds = this.tileArea, tileBox?: Bounds): Promise<void> {
    const isFar = this.isFar(world);
    for (const graphic of this.built.ground) graphic.visible = !isFar;
    this.#isFarShown = isFar;
    this.#paintFarView = isFar && !this.scene.overlay ? await (await import("./farView.ts")).farView(world) : undefined;
    await this.#show(world, area, tileBox);
  }

  /** Hints at the heights that a window will show, or else the whole view. The view must be shown first. */
  expect(window?: Box): void {
    if (this.#isFarShown) return;
    for (const { expect } of this.built.fetchers) expect(window);
  }

  /** Resolves when the heights that were hinted at are there, and so in the cache for other threads. */
  async settled(): Promise<void> {
    for (const { source } of this.built.fetchers) await source.settled?.();
  }

  /** Its terrain layer, if nothing else is drawn over the background. The view must be shown first. */
  get loneTerrain(): OMTerrain | undefined {
    const { graphic, terrains: [terrain] } = this.built;
    // A graphic that a program made may have a label, or draw in its own way.
    const isPlain = !this.#sheet && !this.#paintFarView && this.scene.layers.every(isTerrainLayer);
    return isPlain && [...graphic].every((each) => each === terrain) ? terrain : undefined;
  }

  /** Draws the window that a canvas covers, replacing its pixels. */
  paint(canvas: Canvas): Canvas {
    if (this.#sheet) return this.#sheet.paint(canvas, this.#background);
    canvas.clear(this.#background);
    this.#paintFarView?.(canvas);
    this.built.graphic.render(canvas);
    return canvas;
  }

  #checkHasView(): void {
    const { view = {} } = this.scene;
    if (!this.isWorldwide || view instanceof Projection || view.bbox || this.bounds) return;
    if (view.center === undefined || view.scale === undefined) {
      throw needsView(", or --center 45.98,7.66 --scale 100000");
    }
  }

  #checkDownloads({ visibleBounds, height }: Projection): void {
    checkDownloads(this.built.footprints, visibleBounds, (visibleBounds.north - visibleBounds.south) / height);
  }

  /** Lays out a sheet of these layers in the view, and under the title, of some scene. */
  async layOutSheet(scene: Scene): Promise<Sheet> {
    const { Sheet } = await import("./sheet/Sheet.ts");
    try {
      if (holdsEncodedHeights(this.scene)) throw new OptionError("Cannot print encoded heights: leave out the paper");
      const { onWarning } = this.#options;
      const date = (scene.view as View).declination;
      const compass = date === undefined
        ? undefined
        : new (await import("./sheet/Compass.ts")).Compass(date, onWarning);
      return new Sheet(scene, this.built, this.#contentsOfSheet(), onWarning, compass);
    } catch (error) {
      throw blame(this.scene.view, error);
    }
  }

  /** Generates the graphics for a sheet, in place of the view that was shown before. */
  async showSheet(sheet: Sheet): Promise<void> {
    this.#sheet = sheet;
    sheet.composeMargin(await this.#show(sheet.view, undefined), this.credits);
  }

  async #showOwnSheet(): Promise<Projection> {
    const sheet = await this.layOutSheet(this.scene);
    const { view } = sheet;
    const { onWarning } = this.#options;
    if (onWarning) await warnOfMissesOnSheet(this, view, onWarning);
    await this.showSheet(sheet);
    if (onWarning) await warnIfOnlySea(this, view, onWarning);
    return view.pixels;
  }

  /** A sheet at a given scale holds only a part of the heights, and the part that is wanted is where the shapes are. */
  #contentsOfSheet(): Contents {
    const { footprints, shapeBounds } = this.built;
    const bounds = unionOf(shapeBounds);
    if (!bounds || !hasOnlyScale(this.scene)) return this;
    const middle = boundsAt(centerOf(bounds));
    if (!footprints.some((footprint) => intersects(footprint, middle))) return this;
    return { bounds, postsOver: (box) => this.postsOver(box) };
  }

  async #show(projection: Projection, tileArea: Bounds | undefined, tileBox?: Bounds): Promise<Page> {
    const { graphic, keys, terrains, fit } = this.built;
    const { width, height } = projection;
    if (!tileArea && this.isWorldwide) this.#checkDownloads(projection);
    // A legend needs the ramps as they are fitted to this view.
    if (!tileArea) this.#generate(terrains.filter(({ style }) => styleNamed(style).hasRamp), projection);
    const isSheet = isSheetView(projection);
    const page = { projection, width, height, tileArea, tileBox, keys, isSheet, stacks: new Map() };
    await fit(page);
    this.#generate([graphic], projection);
    return page;
  }

  #generate(graphics: readonly OMGraphic[], projection: Projection): void {
    try {
      for (const graphic of graphics) graphic.generate(projection);
    } catch (error) {
      const index = [...this.built.graphic].findIndex((graphic) => failsToGenerate(graphic, projection));
      throw blame(this.scene.layers[index], error);
    }
  }
}

function failsToGenerate(graphic: OMGraphic, projection: Projection): boolean {
  try {
    graphic.generate(projection);
    return false;
  } catch {
    return true;
  }
}
