// The colours that a clearance has on charts and on maps. They differ in lightness as well as hue.
import type { ConflictKind } from "../../analysis/clearance/clearance.ts";
import type { LegRole } from "../../analysis/clearance/Flight.ts";

/** The route where nothing is wrong. */
export const ROUTE_COLOR = "#1558b0";
/** Where it is under its margin. */
const CONFLICT_COLOR = "#f0480e";
/** Where it climbs or descends too steeply. */
export const STEEP_COLOR = "#ff9ec8";
/** Where its corridor has no heights. */
export const VOID_COLOR = "#9a9a9a";
/** Where the operator cannot see it. */
export const UNSEEN_COLOR = "#f6d32d";
/** More waypoints than this would hide the line. */
export const MAX_DOTS = 150;

/** A colour, and its name in a key. */
export interface Look {
  readonly name: string;
  readonly color: string;
}

/** The look of legs, which may be dashed. */
export interface LegLook extends Look {
  readonly dash?: readonly number[];
}

const TOO_STEEP = { name: "Too steep", color: STEEP_COLOR };

/** Each kind of conflict, the most serious last. */
export const CONFLICT_LOOKS = {
  descent: TOO_STEEP,
  climb: TOO_STEEP,
  ceiling: { name: "Over the ceiling", color: "#b02fc2" },
  terrain: { name: "Conflict", color: CONFLICT_COLOR },
} as const satisfies Record<ConflictKind, Look>;

const OUT_AND_HOME = { name: "Out and home", color: "#00785a", dash: [8, 4] };

/** Each kind of leg. */
export const LEG_LOOKS: Readonly<Record<LegRole, LegLook>> = {
  route: { name: "Route", color: ROUTE_COLOR },
  outbound: OUT_AND_HOME,
  return: OUT_AND_HOME,
  jump: { name: "Jump", color: "#26221e", dash: [3, 3] },
  loiter: { name: "Loiter", color: "#19b5e0" },
  joined: { name: "Joined gap", color: "#6f8fbf", dash: [3, 3] },
};
