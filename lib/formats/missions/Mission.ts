// A ground station's mission, in terms that every format shares.
import type { LatLon } from "../../geo/latLon.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";

/**
 * What a vehicle is told to do, from take-off to landing.
 * @internal
 */
export interface Mission {
  /** The kind of file that it came from. */
  readonly format: "plan" | "waypoints" | "litchi" | "wpml";
  /** Where it is planned to take off, with the metres above sea level, or the ellipsoid, that the file gives it. */
  readonly home?: LatLon & { readonly altitude?: number; readonly ellipsoidHeight?: number };
  /** What moves the vehicle, in the file's order. */
  readonly steps: readonly Step[];
  /** Metres a second, until a step changes it. */
  readonly speed?: number;
  /** The least metres above take-off at which it returns, if the file says. */
  readonly returnAltitude?: number;
  /** The numbers of the waypoints at which it takes a photograph or starts to film. */
  readonly cameraWaypoints?: readonly number[];
  /** What the file holds that the steps leave out. */
  readonly unchecked: readonly Unchecked[];
  /** The reader's own parse of the file, for its writer. */
  readonly document: unknown;
  /** Why it cannot be written again in its own format, and the way out. */
  readonly whyUnwritable?: string;
}

/** The document of a DJI mission that can be written again. */
export interface DJIArchive {
  readonly bytes: Uint8Array;
  readonly path: string;
  /** The names of its two documents among its members. */
  readonly waylines: string;
  readonly template?: string;
  /** What the heights of the template's waypoints are above. It is absent if the template has none. */
  readonly templateAbove?: AltitudeReference;
}

/** Something about a flight that is not checked. */
export interface Unchecked {
  /** What it is, and why, as a phrase that can follow "Not checked:". */
  readonly reason: string;
  /** The mission's item, as the pilot's program numbers it. */
  readonly number?: number;
  /** Whether it is flown along a path that cannot be rebuilt, so that the flight cannot be called clear. */
  readonly isFlown?: boolean;
}

/** One thing that a mission does. Its number is the one that the pilot's program shows. */
export type Step = TakeoffStep | WaypointStep | LandStep | ReturnStep | JumpStep | SpeedStep;

/** A climb from the ground. */
export interface TakeoffStep {
  readonly kind: "takeoff";
  readonly number: number;
  /** Absent if it climbs from wherever the vehicle stands. */
  readonly at?: LatLon;
  readonly altitude: number;
  readonly above: AltitudeReference;
}

/** A flight to a place, and perhaps a wait there. */
export interface WaypointStep {
  readonly kind: "waypoint";
  readonly number: number;
  /** Absent if the vehicle stays where it is. */
  readonly at?: LatLon;
  /** Absent if the vehicle keeps its altitude. */
  readonly altitude?: number;
  readonly above: AltitudeReference;
  /** Whether the leg to it keeps its height over the ground, as in MAVLink's terrain frame. */
  readonly followsGround?: boolean;
  /** The metres from it at which the vehicle circles. Negative is anticlockwise. */
  readonly loiterRadius?: number;
  /** How many times it circles. The default is once. */
  readonly turns?: number;
  /** How long the vehicle waits or circles there. */
  readonly seconds?: number;
  /** Whether the path curves at it, and so leaves the straight legs. */
  readonly isCurved?: boolean;
  /** Whether the vehicle stays for ever, so that no later step is flown. */
  readonly isEndless?: boolean;
  readonly name?: string;
}

/** A level flight to a place, and a descent to the ground there. */
export interface LandStep {
  readonly kind: "land";
  readonly number: number;
  /** Absent if the vehicle lands where it is. */
  readonly at?: LatLon;
}

/** A level flight home, and a landing there. */
export interface ReturnStep {
  readonly kind: "return";
  readonly number: number;
}

/** A change of the next step. */
export interface JumpStep {
  readonly kind: "jump";
  readonly number: number;
  /** An index in the steps. */
  readonly to: number;
  /** How many times it is taken; Infinity if it always is. */
  readonly repeats: number;
}

/** A change of speed. */
export interface SpeedStep {
  readonly kind: "speed";
  readonly number: number;
  /** Metres a second, or undefined for the mission's own. */
  readonly speed: number | undefined;
}
