import { show } from "../../base/checks.ts";
import { type AltitudeColumn, type Column, columnsOf, described } from "./altitudeCells.ts";
import { filledCells, holdsReferences, inContext, nameOfColumn, type Table } from "./altitudeContext.ts";
import { hasUnknownBrackets, readHeading } from "./altitudeHeading.ts";
import { columnsNamed } from "./columns.ts";

/** Best first: beside an altitude, an elevation is the ground's. */
const NOUNS: Column["noun"][] = ["altitude", "height", "elevation"];

/** Headings of what altitudes are above, if their cells bear that out. The first is no heading at all. */
const REFERENCE_HEADINGS =
  "|(alt|altitude|height|z|vertical)?(ref|reference|datum|frame|mode)|(alt|altitude|height)type" +
  "|relativeto|measuredfrom";

/** Headings that surely bear on the altitudes, even if their cells are codes, as Litchi's are. */
const CODED_REFERENCE_HEADINGS = "(alt|altitude|height)(ref|reference|datum|frame|mode|type)";

/** Finds a route's altitudes among some headings, such as "alt", "Altitude AGL (ft)" or "AMSL". */
export function altitudeColumn(
  table: Table,
  warn: (cause: string) => void,
): AltitudeColumn | undefined {
  const columns = columnsOf(table.headings);
  const best = Math.min(...columns.map(rankOf));
  const unclear = columns.find((column) => mayBeAltitudes(column) && NOUNS.indexOf(column.noun) < best);
  if (unclear) {
    warn(`${show(unclear.heading)} is not read as altitudes; name it as in "altitude AMSL (ft)"`);
    return undefined;
  }
  if (best === Infinity) return undefined;
  const equals = columns.filter((column) => rankOf(column) === best);
  const filled = equals.filter(({ index }) => filledCells(table, index).length > 0);
  const [chosen = equals[0], other] = filled;
  if (other) warn(`the altitudes are those under ${show(chosen.heading)}, not ${show(other.heading)}`);
  return inContext(withCompanions(chosen, table, warn), table, warn);
}

/** The columns that describe altitudes which are not in the table, as a feature's properties do its coordinates. */
export function describedAltitudes(table: Table, warn: (cause: string) => void): AltitudeColumn {
  return withCompanions({ ...readHeading("altitude"), heading: "altitude", index: NaN }, table, warn);
}

/** Adds the columns of units and references. A column of references that is not used gets a warning. */
function withCompanions(values: Column, table: Table, warn: (cause: string) => void): AltitudeColumn {
  const columns = columnsOf(table.headings);
  const column = described(values, columns, (index) => filledCells(table, index).length > 0);
  const others = columns.filter(({ describes, index }) => !describes && holdsReferences(table, index));
  const named = columnsNamed(table.headings, REFERENCE_HEADINGS);
  // Away from altitudes whose heading has a reference, a "datum" may be that of something else.
  const isOwn = ({ index }: Column) => named.includes(index) && (!values.above || index === values.index + 1);
  const references = column.references ?? others.find(isOwn);
  const coded = columnsNamed(table.headings, CODED_REFERENCE_HEADINGS).map((index) => columns[index])
    .filter(({ index }) => filledCells(table, index).length > 0);
  for (const other of new Set([...others, ...coded].filter((each) => each !== references))) {
    warn(`${nameOfColumn(other)} is not used; what the altitudes are measured from goes under "above"`);
  }
  return { ...column, references };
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
