import type { Survey } from "../../analysis/clearance/survey.ts";
import type { Calculation } from "../Question.ts";
import { CLEARANCE_OPTIONS, type ClearanceSettings } from "./options.ts";

/** How a clearance is worked out. */
export const CLEARANCE: Calculation<ClearanceSettings, Promise<Survey>> = {
  name: "clearance",
  options: CLEARANCE_OPTIONS,
  async run(terrain, settings, context) {
    if (settings.format) {
      const { missionFile } = await import("./missionFile.ts");
      return await missionFile(settings.format, { terrain, settings, context });
    }
    if (settings.follow !== undefined) {
      const { followFlight } = await import("./followFlight.ts");
      return await followFlight({ terrain, settings, context });
    }
    const { checkFlight } = await import("./checkFlight.ts");
    const maxGroups = context.wantsOnlyWords ? (await import("./words.ts")).MAX_ROWS : undefined;
    return await checkFlight(terrain, settings, context, maxGroups);
  },
};
