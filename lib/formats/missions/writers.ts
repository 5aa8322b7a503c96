// The formats in which missions are written. Each writer is loaded only when it is needed.
import type { Mission } from "./Mission.ts";
import type { MissionWriter } from "./MissionWriter.ts";

/** A format of missions that can be written. */
export type MissionFormat = "plan" | "waypoints" | "litchi";

interface WrittenFormat {
  /** What messages call a file of it. */
  readonly label: string;
  readonly extension: string;
  /** The formats whose commands it keeps. */
  readonly rewrites: readonly Mission["format"][];
  load(): Promise<MissionWriter>;
}

/** Each format's writer. */
export const MISSION_WRITERS: Readonly<Record<MissionFormat, WrittenFormat>> = {
  plan: {
    label: "a QGroundControl plan",
    extension: ".plan",
    rewrites: ["plan", "waypoints"],
    load: async () => (await import("./mavlink/writers.ts")).planWriter,
  },
  waypoints: {
    label: "a QGC WPL mission",
    extension: ".waypoints",
    rewrites: ["plan", "waypoints"],
    load: async () => (await import("./mavlink/writers.ts")).waypointsWriter,
  },
  litchi: {
    label: "a Litchi mission",
    extension: ".csv",
    rewrites: ["litchi"],
    load: async () => (await import("./litchi/litchiWriter.ts")).litchiWriter,
  },
};

/** The warning that a file holds less than the mission that is written to it. */
export function lossOfCommands(label: string): string {
  return `Only the mission's path is written to ${label}: ` +
    "its other commands, such as camera actions, changes of speed, loiters, jumps, and the return or landing, are lost";
}
