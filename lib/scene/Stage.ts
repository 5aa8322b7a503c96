import type { ReadOptions } from "../base/listeners.ts";
import { type Bounds, formatBox, intersects, lonSpan, normalizeBounds, padBounds, unionOf } from "../geo/bounds.ts";
import type { OMGraphicList } from "../graphics/OMGraphicList.ts";
import type { Canvas } from "../image/Canvas.ts";
import { parseColor } from "../image/color.ts";
import { Projection } from "../proj/Projection.ts";
import { nativeLattice } from "../terrain/crop.ts";
import type { ElevationSource, Lattice } from "../terrain/ElevationSource.ts";
import { boundsOf, latticeOver } from "../terrain/lattice.ts";
import { isEncoding } from "../terrain/styles.ts";
import { LayerContext } from "./LayerContext.ts";
import { buildLayers } from "./layers.ts";
import type { Scene } from "./Scene.ts";
import { blame } from "./sceneFile.ts";
import { projectionFor, type Subject } from "./view.ts";

/** Whether a scene's pixels are heights in code. */
export function holdsEncodedHeights({ layers }: Scene): boolean {
  return layers.some((layer) => "type" in layer && layer.type === "terrain" && isEncoding(layer.style));
}

/** A scene with its files open and its graphics made, from which any window of a picture can be drawn. */
export class Stage implements Subject {
  readonly scene: Scene;
  readonly context: LayerContext;
  readonly #graphics: OMGraphicList;
  readonly #background: number;

  private constructor(scene: Scene, context: LayerContext, graphics: OMGraphicList) {
    this.scene = scene;
    this.context = context;
    this.#graphics = graphics;
    try {
      this.#background = parseColor(scene.background ?? 0);
    } catch (error) {
      throw blame(scene, error);
    }
  }

  /** Opens the files of a scene that has been checked. */
  static async load(scene: Scene, options: ReadOptions, opened?: Map<string, ElevationSource>): Promise<Stage> {
    const context = new LayerContext(options, opened);
    const isTerrain = (layer: Scene["layers"][number]) => "type" in layer && layer.type === "terrain";
    if (holdsEncodedHeights(scene) && !scene.layers.every(isTerrain)) {
      options.onWarning?.("Only the terrain is drawn, since anything over encoded heights would change them");
      scene = { ...scene, layers: scene.layers.filter(isTerrain) };
    }
    return new Stage(scene, context, await buildLayers(scene.layers, context));
  }

  /** The box around the layers. Shapes that reach beyond the terrain get a margin, so that their marks show whole. */
  get bounds(): Bounds | undefined {
    const { footprints, shapeBounds } = this.context;
    const [solid, all] = [unionOf(footprints), unionOf([...footprints, ...shapeBounds])];
    if (!all || JSON.stringify(all) === JSON.stringify(solid)) return all;
    const margin = 0.06 * Math.max(lonSpan(all) / 2, all.north - all.south) || 0.05;
    const padded = padBounds(unionOf(shapeBounds)!, margin, margin);
    const passesPole = Math.max(padded.north, -padded.south) > 90;
    return unionOf([...footprints, normalizeBounds(passesPole ? padBounds(padded, 0, 180) : padded)]);
  }

  /** The posts of the first terrain, or of another layer that has posts. */
  latticeOver(bounds: Bounds | undefined): Lattice | undefined {
    const { terrains: [terrain], lattice } = this.context;
    if (terrain) return nativeLattice(terrain.source, bounds ?? boundsOf(terrain.source)!);
    return lattice && bounds ? latticeOver(lattice, bounds) : lattice;
  }

  /** Fits the scene's own view, and generates the graphics for it. */
  async showView(): Promise<Projection> {
    let projection: Projection;
    try {
      projection = projectionFor(this.scene.view, this, this.context.options.onWarning);
    } catch (error) {
      throw blame(this.scene.view, error);
    }
    this.#warnIfEmpty(projection);
    await this.show(projection);
    return projection;
  }

  /** Generates the graphics for a projection. */
  async show(projection: Projection): Promise<void> {
    for (const prepare of this.context.preparations) await prepare(projection);
    this.context.stacks.clear();
    try {
      this.#graphics.generate(projection);
    } catch (error) {
      throw blame(this.#layerThatFails(projection), error);
    }
  }

  /** Draws the window that a canvas covers, replacing its pixels. */
  paint(canvas: Canvas): Canvas {
    canvas.clear(this.#background);
    this.#graphics.render(canvas);
    return canvas;
  }

  #warnIfEmpty(projection: Projection): void {
    const { scene: { view }, context: { footprints, options } } = this;
    if (view instanceof Projection || (view?.bbox ?? view?.center) === undefined || footprints.length === 0) return;
    const visible = projection.visibleBounds;
    if (footprints.some((footprint) => intersects(footprint, visible))) return;
    const held = formatBox(unionOf(footprints)!, 4);
    const order = view?.bbox ? "a box is west,south,east,north" : "a centre is latitude,longitude";
    options.onWarning?.(`The view misses the data, which cover ${held}; ${order}`);
  }

  #layerThatFails(projection: Projection): object | undefined {
    return this.scene.layers[
      [...this.#graphics].findIndex((graphic) => {
        try {
          return graphic.generate(projection) && false;
        } catch {
          return true;
        }
      })
    ];
  }
}
