import { COMMAND, FRAME } from "./commands.ts";
import { type Item, type ItemList, rewriteError } from "./ItemList.ts";
import { renumber } from "./renumber.ts";

const MAX_DECIMALS = 15;

/** The text of a QGC WPL 110 file, with lines that end as Mission Planner's do. */
export function formatWaypoints(list: ItemList): string {
  const { lat = 0, lon = 0, altitude = 0 } = list.home ?? {};
  const home = [0, 1, FRAME.sea, COMMAND.waypoint, 0, 0, 0, 0, lat, lon, altitude, 1];
  const rows = renumber(list).map((entry, index) => {
    if (entry.kind === "item") return fieldsOf(entry, index + 1);
    const cause = `item ${list.entries[index].number} is ${entry.name}, which .waypoints cannot hold; write a .plan`;
    throw rewriteError(list.path, cause);
  });
  const lines = [home, ...rows].map((fields) => fields.map(textOf).join("\t"));
  return ["QGC WPL 110", ...lines, ""].join("\r\n");
}

function fieldsOf({ frame, command, params, lat, lon, altitude, autoContinue }: Item, index: number): number[] {
  return [index, 0, frame, command, ...params, lat, lon, altitude, Number(autoContinue)];
}

/** The shortest text that reads back as the number, but with no exponent for a small one. */
function textOf(value: number): string {
  const text = String(value);
  return text.includes("e-") ? value.toFixed(MAX_DECIMALS) : text;
}
