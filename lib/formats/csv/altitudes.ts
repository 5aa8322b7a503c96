import { show } from "../../base/checks.ts";
import { type AltitudeColumn, type Column, columnsOf, described } from "./altitudeCells.ts";
import { hasUnknownBrackets } from "./altitudeHeading.ts";

/** Best first: beside an altitude, an elevation is the ground's. */
const NOUNS: Column["noun"][] = ["altitude", "height", "elevation"];

/** Finds a route's altitudes among some headings, such as "alt", "Altitude AGL (ft)" or "AMSL". */
export function altitudeColumn(
  headings: string[],
  isFilled: (index: number) => boolean,
  warn: (cause: string) => void,
): AltitudeColumn | undefined {
  const columns = columnsOf(headings);
  const best = Math.min(...columns.map(rankOf));
  const unclear = columns.find((column) => mayBeAltitudes(column) && NOUNS.indexOf(column.noun) < best);
  if (unclear) {
    warn(`${show(unclear.heading)} is not read as altitudes; name it as in "altitude AMSL (ft)"`);
    return undefined;
  }
  if (best === Infinity) return undefined;
  const [chosen, other] = columns.filter((column) => rankOf(column) === best);
  if (other) warn(`the altitudes are those under ${show(chosen.heading)}, not ${show(other.heading)}`);
  return described(chosen, columns, isFilled);
}

/** How surely a heading names a route's altitudes, from 0. A mast's height is none. */
function rankOf({ noun, isClear, isOfMast }: Column): number {
  return isClear && !isOfMast ? NOUNS.indexOf(noun) : Infinity;
}

/** Whether a heading that is not understood may yet be that of the altitudes. */
function mayBeAltitudes(column: Column): boolean {
  const { heading, noun, isBare, isOfMast, describes } = column;
  if (describes || rankOf(column) < Infinity) return false;
  return (noun === "altitude" && !isBare) || (!isOfMast && hasUnknownBrackets(heading));
}
