import { checkPositive, checkRange, show, suggest } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { cos, RADIANS, sin } from "../math/mod.ts";

/** The radius in metres of the sphere that stands for the Earth where its flattening does not matter. */
export const MEAN_RADIUS = 6_371_000;

/**
 * A figure of the Earth.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Ellipsoid } from "@hypso/hypso";
 *
 * equal(Ellipsoid.named("clarke_1866").radius, 6378206.4);
 * ```
 */
export class Ellipsoid {
  /** The ellipsoid of GPS and DTED, and the default everywhere. */
  static readonly WGS_84: Ellipsoid = new Ellipsoid("WGS 84", 6378137, 298.257223563);

  /** The 23 ellipsoids that are known by name. */
  static readonly ALL: readonly Ellipsoid[] = [
    new Ellipsoid("Airy", 6377563.396, 299.3249646),
    new Ellipsoid("Australian National", 6378160, 298.25),
    new Ellipsoid("Bessel 1841", 6377397.155, 299.1528128),
    new Ellipsoid("Bessel 1841 Namibia", 6377483.865, 299.1528128),
    new Ellipsoid("Clarke 1866", 6378206.4, 294.9786982),
    new Ellipsoid("Clarke 1880", 6378249.145, 293.465),
    new Ellipsoid("Everest", 6377276.345, 300.8017),
    new Ellipsoid("Fischer 1960 Mercury", 6378166, 298.3),
    new Ellipsoid("Fischer 1968", 6378150, 298.3),
    new Ellipsoid("GRS 1967", 6378160, 298.247167427),
    new Ellipsoid("GRS 1980", 6378137, 298.257222101),
    new Ellipsoid("Helmert 1906", 6378200, 298.3),
    new Ellipsoid("Hough", 6378270, 297),
    new Ellipsoid("International", 6378388, 297),
    new Ellipsoid("Krassovsky", 6378245, 298.3),
    new Ellipsoid("Modified Airy", 6377340.189, 299.3249646),
    new Ellipsoid("Modified Everest", 6377304.063, 300.8017),
    new Ellipsoid("Modified Fischer", 6378155, 298.3),
    new Ellipsoid("South American 1969", 6378160, 298.25),
    new Ellipsoid("WGS 60", 6378165, 298.3),
    new Ellipsoid("WGS 66", 6378145, 298.25),
    new Ellipsoid("WGS 72", 6378135, 298.26),
    Ellipsoid.WGS_84,
  ];

  /** What it is called. */
  readonly name: string;
  /** The equatorial radius in metres. */
  readonly radius: number;
  /** The equatorial radius over its excess above the polar radius. */
  readonly inverseFlattening: number;
  /** The square of the eccentricity. */
  readonly eccentricitySquared: number;
  /** The first eccentricity. */
  readonly eccentricity: number;

  /** Defines an ellipsoid by its equatorial radius in metres and its inverse flattening. */
  constructor(name: string, radius: number, inverseFlattening: number) {
    this.name = name;
    this.radius = checkPositive("radius", radius);
    this.inverseFlattening = checkRange("inverse flattening", inverseFlattening, 100, Infinity);
    this.eccentricitySquared = (2 - 1 / inverseFlattening) / inverseFlattening;
    this.eccentricity = Math.sqrt(this.eccentricitySquared);
  }

  /** Finds an ellipsoid by name, whatever its case, spaces or underscores. An ellipsoid is returned as it is. */
  static named(name: string | Ellipsoid): Ellipsoid {
    if (name instanceof Ellipsoid) return name;
    // OpenMap spells Fischer "Fisher" and WGS 60 "WSG 60".
    const key = (text: string) =>
      text.toLowerCase().replace(/[\W_]/g, "").replace("fisher", "fischer").replace("wsg", "wgs");
    const found = Ellipsoid.ALL.find((each) => key(each.name) === key(String(name)));
    if (found) return found;
    const advice = suggest(String(name), Ellipsoid.ALL.map((each) => each.name));
    throw new OptionError(`Unknown ellipsoid ${show(name)}: ${advice}`);
  }

  /** The polar radius in metres. */
  get polarRadius(): number {
    return this.radius * (1 - 1 / this.inverseFlattening);
  }

  /** The metres in a degree eastward and in a degree northward, at a latitude. */
  metersPerDegree(lat: number): { east: number; north: number } {
    const sine = sin(lat * RADIANS);
    const w = 1 - this.eccentricitySquared * sine * sine;
    const primeVertical = this.radius * RADIANS / Math.sqrt(w);
    return { east: primeVertical * cos(lat * RADIANS), north: primeVertical * (1 - this.eccentricitySquared) / w };
  }
}
