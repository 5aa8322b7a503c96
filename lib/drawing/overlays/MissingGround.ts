import { sectorOf } from "../../analysis/viewshed/options.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { isWorldwide } from "../../elevation/worldwide.ts";
import { type Bounds, normalizeBounds } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { OMArc } from "../../graphics/OMArc.ts";
import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { Canvas, wordsOf } from "../../image/Canvas.ts";
import { swapRedBlue } from "../../image/color.ts";
import { paintPixels } from "../../image/PointCanvas.ts";
import type { Projection } from "../../proj/Projection.ts";
import { pixelViewOf } from "../../proj/SheetView.ts";
import { OMTerrain } from "../relief/OMTerrain.ts";

/** The ground that a question was asked about, in metres and degrees. */
export interface Reach {
  readonly sites: readonly LatLon[];
  readonly radius: number;
  readonly sector?: readonly [number, number];
}

/** The row of a legend. Its grey is paler than that of ground behind a void. */
const MISSING_GROUND_KEY = { name: "Unknown: no heights", color: 0x998c96a5 };

/** A result's graphic over its veil, with the veil alone, its row of the legend and the boxes that it may reach. */
export function veiled(
  result: OMGraphic,
  source: ElevationSource,
  reach: Reach,
): { graphic: OMGraphic; ground: OMGraphic[]; key: typeof MISSING_GROUND_KEY; boxes: Bounds[] } {
  const veil = new MissingGround(source, reach);
  const boxes = reach.sites.map((site) => normalizeBounds(boundsAround(site, reach.radius)));
  // Only a world-wide source takes too many files for a far view.
  const ground = source.footprints.some(isWorldwide) ? [veil] : [];
  return { graphic: new OMGraphicList([veil, result]), ground, key: MISSING_GROUND_KEY, boxes };
}

/**
 * A veil over the ground in reach that has no heights. On relief such ground is a hole, but on an overlay it would be
 * as clear as ground that is known to be hidden.
 */
class MissingGround extends OMGraphic {
  readonly #source: ElevationSource;
  readonly #reach: Reach;
  readonly #discs: OMGraphicList;
  readonly #ground: OMTerrain;

  constructor(source: ElevationSource, reach: Reach) {
    super({});
    const disc = { ...sectorOf(reach.sector), radius: reach.radius, fillColor: "black", lineColor: 0 };
    this.#source = source;
    this.#reach = reach;
    this.#discs = new OMGraphicList(reach.sites.map((center) => new OMArc({ ...disc, center, closure: "pie" })));
    this.#ground = new OMTerrain(source, { style: "hillshade" });
  }

  protected project(projection: Projection): Figure {
    const pixels = pixelViewOf(projection);
    this.#discs.generate(pixels);
    this.#ground.generate(pixels);
    const { width, height } = projection;
    const rings = [[{ x: 0, y: 0 }, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height }]];
    return { lines: [], rings };
  }

  protected override duplicate(): this {
    return new MissingGround(this.#source, this.#reach) as this;
  }

  protected override paint(canvas: Canvas): void {
    paintPixels(canvas, (device) => {
      const veil = drawnAlone(this.#discs, device);
      const pixels = wordsOf(veil);
      if (!pixels.some(isDrawn)) return;
      const ground = wordsOf(drawnAlone(this.#ground, device));
      const color = swapRedBlue(MISSING_GROUND_KEY.color);
      for (let i = 0; i < pixels.length; i++) pixels[i] = isDrawn(pixels[i]) && !isDrawn(ground[i]) ? color : 0;
      device.draw(veil, veil.left, veil.top);
    });
  }
}

/** A graphic on a clear canvas that covers the same window as another. */
function drawnAlone(graphic: OMGraphic, { width, height, left, top }: Canvas): Canvas {
  const canvas = new Canvas(width, height, { left, top });
  graphic.render(canvas);
  return canvas;
}

function isDrawn(pixel: number): boolean {
  return pixel >>> 24 !== 0;
}
