import proj4 from "../../geo/proj4.ts";
import { log } from "../../math/mod.ts";
import type { Definition } from "./Definition.ts";

/** Coordinates as proj4 takes them. */
export interface Point {
  x: number;
  y: number;
}

/** What is used of a projection of proj4's. Angles are in radians, and lengths in metres. */
export interface Projector {
  readonly projName: string;
  readonly a: number;
  readonly b: number;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
  /** The central meridian. */
  readonly long0?: number;
  readonly datum_params?: readonly (string | number)[];
  forward(point: Point): Point | null;
  inverse(point: Point): Point | null;
}

/** What is changed in a projection of proj4's to mend it. `es` is the square of the eccentricity. */
interface Internals extends Projector {
  readonly names: readonly string[];
  readonly es: number;
  readonly x0?: number;
  readonly y0?: number;
  init(): void;
}

/** proj4 leaves the false origin out of these methods, in one direction or both. */
const LOSE_FALSE_ORIGIN = ["sinu", "eck6", "geos"];
/** GDAL computes these on the sphere that has the ellipsoid's area. */
const ON_AUTHALIC_SPHERE = ["mill", "vandg"];

/** The projection that a definition describes. */
export function projectorOf({ text }: Definition): Projector {
  if (/nadgrids=(?!@null)/.test(text)) throw new Error("grids of datum shifts are not read, only +towgs84");
  try {
    return mended(new proj4.Proj(text) as unknown as Internals);
  } catch {
    const method = text.match(/(?:proj=|PROJECTION\["|METHOD\[")([^"+]+)/)?.[1].trim();
    throw new Error(method ? `its projection, ${method}, is damaged or not supported` : "it is not valid WKT");
  }
}

/** Makes proj4 agree with PROJ, which placed the files. */
function mended(given: Internals): Projector {
  const isOneOf = (methods: readonly string[]) => methods.some((method) => given.names.includes(method));
  if (isOneOf(["eqc"]) && !/ellipsoidal/i.test(given.projName)) return recomputed(given, { es: 0 });
  if (isOneOf(ON_AUTHALIC_SPHERE) && given.es > 0) return recomputed(given, { es: 0, a: authalicRadius(given) });
  return isOneOf(LOSE_FALSE_ORIGIN) ? recomputed(given, {}) : given;
}

/** A projection whose formulas use other constants, and whose false origin is applied here. Its datum stays. */
function recomputed(given: Internals, constants: Partial<Internals>): Projector {
  const { x0 = 0, y0 = 0 } = given;
  const formulas: Internals = Object.assign(Object.create(given), constants, { x0: 0, y0: 0 });
  formulas.init();
  return {
    ...given,
    forward(place) {
      const point = formulas.forward(place);
      return point && { x: point.x + x0, y: point.y + y0 };
    },
    inverse: ({ x, y }) => formulas.inverse({ x: x - x0, y: y - y0 }),
  };
}

function authalicRadius({ a, es }: Internals): number {
  const e = Math.sqrt(es);
  return a * Math.sqrt((1 + (1 - es) / (2 * e) * log((1 + e) / (1 - e))) / 2);
}
