import { checkChoice, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { formatNumber, parseFraction } from "../base/text.ts";
import { covers, elevationAt, outsideTheData } from "../elevation/heights.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { MEAN_RADIUS } from "../geo/Ellipsoid.ts";
import { loadedGeoid, loadGeoid } from "../geo/geoid.ts";
import type { LatLon } from "../geo/latLon.ts";
import { Length } from "../geo/Length.ts";
import { HEIGHT_REFERENCES, type HeightReference } from "../geo/verticalReference.ts";
import { surfaceAt, type Water } from "./ground/water.ts";
import { Misplaced, type Misplacement } from "./Misplaced.ts";

/**
 * How much of the Earth's curvature a ray does not follow: "optical" (6/7), "radio" (3/4, the 4/3 Earth), "none" (1, no
 * refraction), "flat" (0), that coefficient itself from 0.4 to 1, or an effective Earth radius such as "K=2/3".
 */
export type Refraction = "optical" | "radio" | "none" | "flat" | `K=${string}` | number;

/** A height that has been checked. */
export interface Height {
  readonly meters: number;
  readonly reference: HeightReference;
}

/** An eye, a mast or an aircraft. */
export interface Station {
  /** What messages call it. */
  readonly role: string;
  readonly at: LatLon;
  readonly height: Height;
  readonly water?: Water;
  /** Whether it must be over known ground even if its height is not measured from that. */
  readonly needsGround?: boolean;
}

const COEFFICIENTS = { optical: 6 / 7, radio: 3 / 4, none: 1, flat: 0 };

/** The metres by which the ground falls away from a ray, for each square metre of distance. */
export function dropPerSquareMeter(refraction: Refraction = "optical"): number {
  return coefficientOf(refraction) / (2 * MEAN_RADIUS);
}

function coefficientOf(refraction: Refraction): number {
  if (typeof refraction === "number") {
    // Radio planners and surveyors each have a "k" of their own, and either would be taken for something else.
    if (refraction === 0 || (refraction >= 0.4 && refraction <= 1)) return refraction;
    throw new OptionError(
      `Cannot use refraction ${formatNumber(refraction, 3)}: a number is the share of the curvature, from 0.4 to 1. ` +
        `Write an effective Earth radius as K=4/3, and a surveyor's 0.13 as 0.87`,
    );
  }
  if (/^K ?=/i.test(refraction)) {
    return 1 / checkRange("effective Earth radius", parseFraction(refraction.split("=")[1]), 0.25, 1000);
  }
  return COEFFICIENTS[checkChoice("refraction", refraction, ["optical", "radio", "none", "flat"])];
}

/** Reads a height. `name` says whose, for messages. */
export function readHeight(name: string, height: number | string, above: HeightReference = "ground"): Height {
  const reference = checkChoice("height reference", above, HEIGHT_REFERENCES);
  const least = reference === "ground" ? 0 : -12_000;
  return { meters: checkRange(`${name} height`, Length.parse(height), least, 1e6), reference };
}

/** The metres above sea level of a station. On water, its ground is the water's surface. */
export function eyeLevel(source: Terrain, station: Station): number {
  const { role, at, height: { meters, reference } } = station;
  const ground = surfaceAt(station.water, elevationAt(source, at), at.lat, at.lon);
  const fail = (why: Misplacement, cause: string) => {
    const place = `${formatNumber(at.lat, 6)},${formatNumber(at.lon, 6)}`;
    return new Misplaced(`Cannot place the ${role} at ${place}: ${cause}`, at, why);
  };
  if (Number.isNaN(ground) && (reference === "ground" || station.needsGround)) {
    if (covers(source, at)) throw fail({ fault: "void" }, "it is on a void; move it, or fill voids (--fill-voids)");
    throw fail(
      { fault: "outside" },
      `it is ${outsideTheData(source, at, "latitude comes first, and open sea needs --fill-sea")}`,
    );
  }
  if (reference === "ground") return ground + meters;
  const level = reference === "sea" ? meters : meters - loadedGeoid().heightAt(at.lat, at.lon);
  if (!(level < ground)) return level;
  throw fail(
    { fault: "underground", ground },
    `${formatNumber(level, 2)} m above sea level is under the ground, at ${formatNumber(ground, 1)} m`,
  );
}

/** Loads the geoid if any of some heights is above the ellipsoid. */
export async function loadGeoidFor(...references: (string | undefined)[]): Promise<void> {
  if (references.includes("ellipsoid")) await loadGeoid();
}
