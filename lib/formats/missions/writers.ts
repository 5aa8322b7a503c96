// The formats in which missions are written. Each writer is loaded only when it is needed.
import type { Mission } from "./Mission.ts";
import type { MissionWriter } from "./MissionWriter.ts";

/** A format of missions that can be written. */
export type MissionFormat = "plan" | "waypoints" | "litchi" | "dji";

interface WrittenFormat {
  /** What messages call a file of it. */
  readonly label: string;
  readonly extension: string;
  /** The formats whose commands it keeps. The first is its own. */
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
    rewrites: ["waypoints", "plan"],
    load: async () => (await import("./mavlink/writers.ts")).waypointsWriter,
  },
  litchi: {
    label: "a Litchi mission",
    extension: ".csv",
    rewrites: ["litchi"],
    load: async () => (await import("./litchi/litchiWriter.ts")).litchiWriter,
  },
  dji: {
    label: "a DJI mission",
    extension: ".kmz",
    rewrites: ["wpml"],
    async load() {
      await (await import("../../geo/geoid.ts")).loadGeoid();
      return (await import("./dji/djiWriter.ts")).djiWriter;
    },
  },
};

/** The format that a mission came in. */
export function ownFormatOf({ format }: Mission): MissionFormat {
  return (Object.keys(MISSION_WRITERS) as MissionFormat[]).find((name) =>
    MISSION_WRITERS[name].rewrites[0] === format
  )!;
}

/** The warning that a file holds less than the mission that is written to it. */
export function lossOfCommands(label: string): string {
  return `Only the mission's path is written to ${label}: ` +
    "its other commands, such as camera actions, changes of speed, loiters, jumps, and the return or landing, are lost";
}

/** The warning that a .kml or .kmz of a DJI mission is not one, with the way to one that is. */
export function notForDJI(extension: string, { whyUnwritable }: Mission): string {
  const advice = whyUnwritable
    ? `Nor can it be saved as a DJI mission: ${whyUnwritable}`
    : "To save the mission itself, give --format dji -o mission.kmz";
  return `This ${extension} file is a line for maps, which DJI Pilot and DJI Fly cannot fly. ${advice}`;
}

/** The one speed for a file that keeps only a mission's path: the slowest at which the mission flies to a waypoint. */
export function slowestSpeedOf(mission: Mission | undefined): number | undefined {
  let current = mission?.speed;
  let slowest: number | undefined;
  for (const step of mission?.steps ?? []) {
    if (step.kind === "speed") current = step.speed ?? mission?.speed;
    if (step.kind === "waypoint" && current !== undefined) slowest = Math.min(slowest ?? current, current);
  }
  return slowest;
}
