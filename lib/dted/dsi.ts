import type { WarningListener } from "../base/listeners.ts";
import type { PostGrid, SecurityMarking } from "../elevation/ElevationSource.ts";
import type { LatLon } from "../geo/latLon.ts";
import { fieldsOf } from "./fields.ts";

/** The Data Set Identification record of a DTED cell. A field that is blank or unreadable is null or "". */
export interface DTEDFrameDSI {
  /** U, R, C or S. */
  readonly securityClass: string;
  /** The security control and release marking. */
  readonly releaseMarking: string;
  /** How the data may be handled. */
  readonly handling: string;
  /** DTED0, DTED1 or DTED2. */
  readonly product: string;
  /** The producer's own reference. */
  readonly reference: string;
  /** From 1 to 99. */
  readonly edition: number | null;
  /** A letter from A to Z. */
  readonly matchMergeVersion: string;
  /** YYYY-MM. */
  readonly maintenanceDate: string | null;
  /** YYYY-MM. */
  readonly matchMergeDate: string | null;
  /** What maintenance was done. */
  readonly maintenanceCode: string;
  /** The country and agency. */
  readonly producer: string;
  /** The standard that the cell follows. */
  readonly specification: string;
  /** Its amendment and change number. */
  readonly specificationAmendment: string;
  /** YYYY-MM. */
  readonly specificationDate: string | null;
  /** MSL, E96 or E08. */
  readonly verticalDatum: string;
  /** Usually WGS84. */
  readonly horizontalDatum: string;
  /** How the heights were measured. */
  readonly collectionSystem: string;
  /** YYYY-MM. */
  readonly compilationDate: string | null;
  /** The south-west post. */
  readonly origin: LatLon | null;
  /** A corner of the data. */
  readonly southWest: LatLon | null;
  /** A corner of the data. */
  readonly northWest: LatLon | null;
  /** A corner of the data. */
  readonly northEast: LatLon | null;
  /** A corner of the data. */
  readonly southEast: LatLon | null;
  /** Degrees clockwise from north; 0 in practice. */
  readonly orientation: number | null;
  /** Arc seconds between rows. */
  readonly latInterval: number | null;
  /** Arc seconds between columns. */
  readonly lonInterval: number | null;
  /** The posts in a column. */
  readonly rows: number | null;
  /** The number of columns. */
  readonly columns: number | null;
  /** How much of the cell the producer says has data; 100 for a complete one. */
  readonly percentCovered: number | null;
  /** The mapping agency's own notes. */
  readonly agencyText: string;
  /** The producing nation's own notes. */
  readonly nationText: string;
  /** Free text. */
  readonly comments: string;
}

/** The bytes in a DSI record. */
export const DSI_SIZE = 648;

/** Reads a DSI record. */
export function parseDSI(record: Uint8Array): DTEDFrameDSI {
  const { text, integer, angle, place, seconds, date } = fieldsOf(record);
  return {
    securityClass: text(3, 1),
    releaseMarking: text(4, 2),
    handling: text(6, 27),
    product: text(59, 5),
    reference: text(64, 15),
    edition: integer(87, 2),
    matchMergeVersion: text(89, 1),
    maintenanceDate: date(90),
    matchMergeDate: date(94),
    maintenanceCode: text(98, 4),
    producer: text(102, 8),
    specification: text(126, 9),
    specificationAmendment: text(135, 2),
    specificationDate: date(137),
    verticalDatum: text(141, 3),
    horizontalDatum: text(144, 5),
    collectionSystem: text(149, 10),
    compilationDate: date(159),
    origin: place(185, 9),
    southWest: place(204, 7),
    northWest: place(219, 7),
    northEast: place(234, 7),
    southEast: place(249, 7),
    orientation: angle(264, 9),
    latInterval: seconds(273),
    lonInterval: seconds(277),
    rows: integer(281, 4),
    columns: integer(285, 4),
    percentCovered: integer(289, 2) === 0 ? 100 : integer(289, 2),
    agencyText: text(291, 101),
    nationText: text(392, 100),
    comments: text(492, 156),
  };
}

const UNMARKED: SecurityMarking = { securityClass: "U", releaseMarking: "", handling: "" };
/** From the least restricted. A class that is not here counts as above them all. */
const CLASSES = ["U", "R", "C", "S"];

/** The class of a cell whose two headers may disagree: the stricter. */
export function stricterClass(first: string, second: string): string {
  const [a, b] = [first, second].map((text) => text.charAt(0).toUpperCase() || UNMARKED.securityClass);
  return rankOf(b) > rankOf(a) ? b : a;
}

/** The marking of a cell that draws on some grids: the strictest of theirs. */
export function markingFor(path: string, grids: readonly PostGrid[], onWarning?: WarningListener): SecurityMarking {
  const markings = grids.flatMap((grid) => grid.marking ?? []);
  markings.sort((a, b) => rankOf(b.securityClass) - rankOf(a.securityClass));
  const marking = {
    securityClass: (markings[0] ?? UNMARKED).securityClass,
    releaseMarking: markings.find((each) => each.releaseMarking)?.releaseMarking ?? "",
    handling: markings.find((each) => each.handling)?.handling ?? "",
  };
  const different = new Set(markings.map(describe));
  if (different.size > 1) {
    const all = [...different].join(", ");
    onWarning?.(`"${path}" draws on cells that are marked ${all}; check that its own ${describe(marking)} is right`);
  }
  return marking;
}

function rankOf(securityClass: string): number {
  return CLASSES.includes(securityClass) ? CLASSES.indexOf(securityClass) : CLASSES.length;
}

function describe({ securityClass, releaseMarking, handling }: SecurityMarking): string {
  return `"${[securityClass, releaseMarking, handling].filter(Boolean).join(" ")}"`;
}
