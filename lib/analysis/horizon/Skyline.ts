import { blamingOption } from "../../base/OptionError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { elevationAt } from "../../elevation/heights.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { atan2, modulo, multiplesIn, RADIANS } from "../../math/mod.ts";
import { dropPerSquareMeter, eyeLevel, readHeight, type Refraction } from "../curvature.ts";
import { checkRadius } from "../ground/checkRadius.ts";
import type { Leg } from "../ground/walkGround.ts";
import { crossesSeaFloor, flooded, surfaceAt, type Water, waterFor } from "../ground/water.ts";
import { TILE_SIDE } from "./Ceiling.ts";
import { Crest } from "./Crest.ts";
import type { HorizonPoint } from "./HorizonPoint.ts";
import { RaySearch } from "./RaySearch.ts";

/** Who looks, and how far. Lengths are metres. */
export interface Lookout {
  readonly at: LatLon;
  readonly height: number;
  readonly above?: HeightReference;
  readonly radius: number;
  readonly refraction?: Refraction;
  readonly waterLevel?: number;
  readonly onWarning?: WarningListener;
}

/** How a place lies from the observer. */
export interface Sighting {
  readonly azimuth: number;
  /** Degrees above the level; NaN if the place has no height. */
  readonly angle: number;
  readonly distance: number;
  readonly elevation: number;
}

/** A ray that the ground tops by no more than this many metres at its far end still gets there. */
const GRAZING = 1e-3;
/** The metres by which rounding may lift the ground above its ceiling. */
const ROUNDING = 1e-3;
/** A sea floor is sought along rays that are so many degrees apart, whatever azimuths are asked for later. */
const SOUNDING_STEP = 2;

/** What one observer sees against the sky, on the surface that lines of sight use. */
export class Skyline {
  /** The place, with its eye and its ground in metres above sea level. */
  readonly observer: LatLon & { readonly eye: number; readonly ground: number };
  readonly radius: number;
  /** The metres by which the ground falls away from a ray, for each square metre of distance. */
  readonly drop: number;
  readonly water: Water | undefined;
  readonly #terrain: Terrain;
  readonly #rays: RaySearch;
  /** The metres to the last skyline. The next is often as far, and trying there first rules out most other ground. */
  #lastDistance = 0;

  /** Throws if the observer is not over known ground. */
  constructor(terrain: Terrain, lookout: Lookout) {
    const { at: { lat, lon }, radius } = lookout;
    const at = { lat, lon };
    const height = blamingOption("height", () => readHeight("observer", lookout.height, lookout.above));
    readAhead(terrain)?.area(boundsAround(at, radius), TILE_SIDE);
    this.#terrain = terrain;
    this.#rays = new RaySearch(terrain);
    this.radius = radius;
    this.drop = dropPerSquareMeter(lookout.refraction);
    const hasSeaFloor = (azimuth: number) => this.#crossesSeaFloor({ line: new Geodesic(at, azimuth), length: radius });
    this.water = waterFor(lookout, () => multiplesIn(0, 360, SOUNDING_STEP).some(hasSeaFloor));
    const eye = eyeLevel(terrain, { role: "observer", at, height, water: this.water, needsGround: true });
    const [best] = terrain.gridsIn(boundsAt(at));
    if (best) checkRadius(radius, best, lat);
    this.observer = { ...at, eye, ground: this.#surfaceAt(at) };
  }

  /** The skyline at some degrees clockwise from north. */
  skylineAt(azimuth: number): HorizonPoint {
    const line = new Geodesic(this.observer, azimuth);
    const { slope, distance, elevation, gap } = this.#crestAlong({ line, length: this.radius }, this.#lastDistance);
    this.#lastDistance = distance;
    const { lat, lon } = line.at(distance);
    return {
      azimuth: modulo(azimuth, 360),
      angle: angleOfSlope(slope),
      distance,
      lat,
      lon: wrapDegrees(lon),
      elevation,
      complete: !gap,
      ...gap && { gap },
    };
  }

  /** Where a place is seen, or would be with nothing in the way. By default its height is that of its ground. */
  sight(place: LatLon, elevation: number = this.#surfaceAt(place)): Sighting {
    const { azimuth, length } = Geodesic.between(this.observer, place);
    const angle = angleOfSlope(this.#slopeTo(length, elevation));
    return { azimuth: modulo(azimuth, 360), angle, distance: length, elevation };
  }

  /** The degrees above the level at which the ground at a place lies. */
  angleOf(place: LatLon): number {
    return this.sight(place).angle;
  }

  /** Whether a place has a height, and no known ground hides it. The radius does not count. */
  isVisible(place: LatLon, elevation: number = this.#surfaceAt(place)): boolean {
    const leg = Geodesic.between(this.observer, place);
    return this.#crestAlong(leg, leg.length).slope <= this.#slopeTo(leg.length, elevation + GRAZING);
  }

  #crestAlong(leg: Leg, likeliest: number): Crest {
    const crest = new Crest(this.observer, this.drop);
    const waterLevel = this.water?.level ?? -Infinity;
    this.#rays.search(leg, {
      wants: ({ highest }, from, to) => Math.max(highest, waterLevel) + ROUNDING >= crest.lowestSightBetween(from, to),
      take: (pieces) => flooded(pieces, leg, this.water).forEach((piece) => crest.add(piece)),
      takeGap: (from, to) => crest.addGap(from, to),
    }, likeliest);
    return crest;
  }

  #crossesSeaFloor(leg: Leg): boolean {
    let isFound = false;
    this.#rays.search(leg, {
      wants: ({ mayBeDeep }) => mayBeDeep && !isFound,
      take: (pieces) => isFound ||= crossesSeaFloor(pieces, leg),
    });
    return isFound;
  }

  #slopeTo(distance: number, elevation: number): number {
    return (elevation - this.observer.eye) / distance - this.drop * distance;
  }

  #surfaceAt(place: LatLon): number {
    return surfaceAt(this.water, elevationAt(this.#terrain, place), place.lat, place.lon);
  }
}

function angleOfSlope(slope: number): number {
  return Math.abs(slope) === Infinity ? 90 * Math.sign(slope) : atan2(slope, 1) / RADIANS;
}
