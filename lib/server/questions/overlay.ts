import { DataError } from "../../base/DataError.ts";
import { classPicture, type ValueClass } from "../../drawing/overlays/valueClasses.ts";
import type { OMGrid } from "../../drawing/relief/OMGrid.ts";
import { lonSpan } from "../../geo/bounds.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { Canvas } from "../../image/Canvas.ts";
import { channelsOf } from "../../image/color.ts";
import { clamp } from "../../math/mod.ts";
import { Stage } from "../../scene/Stage.ts";

/** A result alone, as a web map lays it over its tiles. */
export interface Overlay {
  readonly image: string;
  /** West, south, east and north. East may pass 180. */
  readonly bounds: readonly number[];
  readonly legend: readonly { name: string; color?: string }[];
}

const WEB_MAP_EDGE = 85.05;
/** A post gets a few pixels, so that its edges stay sharp, within these widths of the picture. */
const PIXELS_PER_POST = 3;
const WIDTHS = { least: 512, most: 2048 };

/** A PNG as an address. */
export function dataURL(png: Uint8Array): string {
  return `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""))}`;
}

/** Draws a result's classes in Web Mercator, on a clear ground. */
export async function overlayOf(grid: OMGrid, classes: readonly ValueClass[], title?: string): Promise<Overlay> {
  const { west, east } = grid.bounds;
  const [south, north] = [grid.bounds.south, grid.bounds.north].map((lat) => clamp(lat, -WEB_MAP_EDGE, WEB_MAP_EDGE));
  if (south === north) throw new DataError("A web map ends at 85°, and cannot show this result: download it instead");
  const side = clamp(PIXELS_PER_POST * Math.max(grid.columns, grid.rows), WIDTHS.least, WIDTHS.most);
  const stage = await Stage.load({
    view: { projection: "mercator", bbox: [west, south, east, north], size: [side, side] },
    layers: [classPicture(grid, classes, undefined)],
  }, {});
  const view = await stage.showView();
  const topLeft = view.inverse(0, 0)!;
  const bottomRight = view.inverse(side, side)!;
  const left = nearTurn(topLeft.lon, west);
  const right = nearTurn(bottomRight.lon, west + lonSpan(grid.bounds));
  const keys = classes.map(({ name, color }) => ({ name, color: hexOf(color) }));
  return {
    image: dataURL(stage.paint(new Canvas(side, side)).toPNG()),
    bounds: [left, bottomRight.lat, right, topLeft.lat],
    legend: title === undefined ? keys : [{ name: title }, ...keys],
  };
}

function hexOf(color: number): string {
  return `#${channelsOf(color).map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
