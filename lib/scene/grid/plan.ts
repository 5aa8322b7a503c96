import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { centerOf } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { SQUARE_METERS } from "../../geo/mgrsLetters.ts";
import { arcBetween } from "../../geo/sphere.ts";
import type { Color } from "../../image/color.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import type { Projection } from "../../proj/Projection.ts";
import { furnitureZoom, type Page } from "../furniture/layout.ts";
import type { GridKind, UTMGridKeys } from "./options.ts";

/** The sizes of a grid's parts: points on a sheet, and pixels elsewhere. */
interface Sizes {
  readonly line: number;
  /** The font of the principal digits. */
  readonly figure: number;
  readonly halo: number;
  /** The least room between lines whose spacing is not given. */
  readonly gap: number;
}

/** All that is decided about a grid before it is drawn on a page. */
export interface GridPlan {
  readonly projection: Projection;
  readonly keys: UTMGridKeys;
  readonly kind: GridKind;
  readonly isSheet: boolean;
  /** The metres between lines, or undefined if only zones are drawn. */
  readonly spacing: number | undefined;
  readonly metersPerPixel: number;
  readonly sizes: Sizes;
  /** The colour of its text. */
  readonly ink: Color;
}

const INK = "#123f73";
/** A gap of 26 points gives the customary 1 km from 1:11,000 to 1:100,000. */
const ON_PAPER: Sizes = { line: 0.3, figure: 8, halo: 0.8, gap: 26 };
const ON_SCREEN: Sizes = { line: 0.7, figure: 12, halo: 1.4, gap: 36 };
const SPACINGS = [1, 10, 100, 1000, 10_000, SQUARE_METERS];
/** The 100 km squares are the last lines to go, so they may close up to this share of the gap. */
const SQUARES_GAP = 0.7;
/** Lines any closer than this many pixels would be a tint. */
const LEAST_GAP = 4;
const METERS_PER_DEGREE = 111_195;

/** The metres in a spacing, if it is given. */
export function checkSpacing(spacing: number | string | undefined): number | undefined {
  if (spacing === undefined) return undefined;
  const meters = Length.parse(spacing);
  if (Number.isInteger(meters) && meters > 0 && SQUARE_METERS % meters === 0) return meters;
  throw new OptionError(
    `Cannot use grid spacing ${show(spacing)}: give whole metres that divide 100 km, such as 500 or "2km"`,
  );
}

/** Chooses a grid's spacing and sizes for a page. */
export function planGrid(page: Page, keys: UTMGridKeys): GridPlan {
  const { projection, tileArea } = page;
  const isSheet = Boolean(page.isSheet);
  const sizes = isSheet ? ON_PAPER : enlarged(ON_SCREEN, tileArea ? 1 : furnitureZoom(page));
  const meters = groundUnderPixel(projection, tileArea ? centerOf(tileArea) : projection.center);
  const spacing = spacingFor(checkSpacing(keys.spacing), meters, sizes, Boolean(tileArea));
  const { kind = "utm", lineColor: ink = INK } = keys;
  return { projection, keys, kind, isSheet, spacing, metersPerPixel: meters, sizes, ink };
}

function enlarged({ line, figure, halo, gap }: Sizes, zoom: number): Sizes {
  return { line: line * zoom, figure: figure * zoom, halo: halo * zoom, gap: gap * zoom };
}

/** The metres along the longer side of the pixel at a place. */
function groundUnderPixel(projection: Projection, { lat, lon }: LatLon): number {
  const { x, y } = projection.forward(lat, lon);
  const [here, right, below] = [projection.inverse(x, y), projection.inverse(x + 1, y), projection.inverse(x, y + 1)];
  if (!here || !right || !below) return metersPerPixel(projection);
  return METERS_PER_DEGREE * Math.max(arcBetween(here, right), arcBetween(here, below));
}

function spacingFor(given: number | undefined, meters: number, sizes: Sizes, isTiled: boolean): number | undefined {
  if (given !== undefined && given / meters >= LEAST_GAP) return given;
  // One scene serves every zoom of a set of tiles, so there a spacing gives way.
  if (given !== undefined && !isTiled) {
    throw new OptionError(
      `Cannot draw grid lines every ${given} m: at this scale they would run together; give a wider spacing, or none`,
    );
  }
  return SPACINGS.find((spacing) => spacing / meters >= sizes.gap * (spacing === SQUARE_METERS ? SQUARES_GAP : 1));
}
