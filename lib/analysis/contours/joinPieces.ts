import { METERS_PER_DEGREE } from "../../elevation/mixes.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { cos, hypot, RADIANS } from "../../math/mod.ts";
import type { TracedSurvey, Vertex } from "./TracedSurvey.ts";
import { isRing } from "./uncovered.ts";

/** A line in longitudes and latitudes, and the survey that it was traced on. */
export interface Piece {
  readonly line: Vertex[];
  readonly survey: TracedSurvey;
}

/** A way from the end of one piece to the start of another. */
interface Link {
  readonly from: Piece;
  readonly to: Piece;
  readonly meters: number;
}

/** Ends are joined if they are within this many of the coarser survey's posts. Farther apart, the surveys disagree. */
const REACH = 2;
/** Ends that are closer than this many metres are one vertex. */
const SAME_PLACE = 0.02;

/** Joins the pieces of one level where they pass from one survey to another, the nearest ends first. */
export function* joinPieces(pieces: readonly Piece[]): Generator<Vertex[]> {
  const linkFrom = new Map<Piece, Link>();
  const reached = new Set<Piece>();
  for (const link of linksAmong(pieces.filter(({ line }) => !isRing(line)))) {
    if (linkFrom.has(link.from) || reached.has(link.to)) continue;
    linkFrom.set(link.from, link);
    reached.add(link.to);
  }
  // An open line starts where no link arrives. Whatever is left after those is a ring.
  const used = new Set<Piece>();
  for (const first of [...pieces.filter((piece) => !reached.has(piece)), ...reached]) {
    if (used.has(first)) continue;
    const line = [...first.line];
    for (let link = linkFrom.get(first); link; link = linkFrom.get(link.to)) {
      used.add(link.to);
      if (link.meters < SAME_PLACE) line.pop();
      append(line, link.to === first ? [first.line[0]] : link.to.line);
      if (link.to === first) break;
    }
    yield line;
  }
}

/** Adds vertices on the turn of the Earth that the line has come to. */
function append(line: Vertex[], more: readonly Vertex[]): void {
  const [[firstLon]] = more;
  const turn = 360 * Math.round((line[line.length - 1][0] - firstLon) / 360);
  for (const [lon, lat] of more) line.push([lon + turn, lat]);
}

/** Every link that is short enough, the shortest first. Starts are sorted into bands of latitude to find them. */
function linksAmong(pieces: readonly Piece[]): Link[] {
  const widest = pieces.reduce((most, { survey }) => Math.max(most, survey.spacing), 0);
  const bandOf = ([, lat]: Vertex) => Math.floor(lat * METERS_PER_DEGREE / (REACH * widest));
  const bands = Map.groupBy(pieces, ({ line }) => bandOf(line[0]));
  const links: Link[] = [];
  for (const from of pieces) {
    const end = from.line[from.line.length - 1];
    for (const to of [-1, 0, 1].flatMap((step) => bands.get(bandOf(end) + step) ?? [])) {
      if (to.survey === from.survey) continue;
      const meters = metersBetween(end, to.line[0]);
      if (meters <= REACH * Math.max(from.survey.spacing, to.survey.spacing)) links.push({ from, to, meters });
    }
  }
  return links.sort((a, b) => a.meters - b.meters);
}

function metersBetween([lon, lat]: Vertex, [otherLon, otherLat]: Vertex): number {
  return METERS_PER_DEGREE * hypot((nearTurn(otherLon, lon) - lon) * cos(lat * RADIANS), otherLat - lat);
}
