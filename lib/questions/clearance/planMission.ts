// The library's way to a mission's file.
import type { Clearance } from "../../analysis/clearance/clearance.ts";
import { checkChoice } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { Route } from "../../formats/features/Route.ts";
import { MISSION_WRITERS, type MissionFormat, ownFormatOf } from "../../formats/missions/writers.ts";
import { ask } from "../ask.ts";
import { CLEARANCE } from "./calculation.ts";
import { missionFile, type WrittenSurvey } from "./missionFile.ts";
import type { ClearanceOptions, ClearanceSettings } from "./options.ts";

/** What {@link planMission} takes. */
export interface MissionOptions extends ClearanceOptions {
  /** QGroundControl's .plan, QGC WPL 110, Litchi's CSV or DJI's .kmz. The default is the mission's own format. */
  format?: "plan" | "waypoints" | "litchi" | "dji";
}

/** A mission's file, and what was found on reading it back. */
export interface PlannedMission {
  /** The whole of the file. */
  readonly bytes: Uint8Array;
  /** The same as text. Of DJI's .kmz, which is an archive, it is only the waylines.wpml: save `bytes`. */
  readonly text: string;
  /** The clearance of that file. Look at its verdict: a ceiling may be passed, and some ground may be unknown. */
  readonly clearance: Clearance;
}

/** Answers a program that asks for a mission's file. */
export async function askForMission(
  source: ElevationSource,
  route: Route,
  { format: asked, ...options }: MissionOptions,
): Promise<PlannedMission> {
  const formats = Object.keys(MISSION_WRITERS) as MissionFormat[];
  const own = route?.mission && ownFormatOf(route.mission);
  if (!asked && !own) {
    throw new OptionError(`Cannot tell what to write: give a format of ${formats.join(", ")}`, { option: "format" });
  }
  const format = checkChoice("format", asked ?? own!, formats);
  const { bytes, text, summary } = await ask<ClearanceSettings, WrittenSurvey>(
    {
      ...CLEARANCE,
      name: "planMission",
      run: (terrain, settings, context) =>
        missionFile(format, {
          terrain,
          settings: { ...settings, waypoints: context.crs?.readRoute(route) ?? route },
          context,
        }),
    },
    source,
    options,
  );
  return { bytes, text, clearance: summary };
}
