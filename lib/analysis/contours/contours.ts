import { checkKeys } from "../../base/checks.ts";
import { heartbeat, type ProgressListener } from "../../base/listeners.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { boundsOf } from "../../elevation/lattice.ts";
import { METERS_PER_DEGREE } from "../../elevation/mixes.ts";
import { readAhead, Terrain } from "../../elevation/Terrain.ts";
import { areaToTake } from "../../elevation/worldwide.ts";
import { type Bounds, checkBounds } from "../../geo/bounds.ts";
import type { Feature } from "../../geo/Feature.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { cos, hypot, RADIANS, withoutMinusZero } from "../../math/mod.ts";
import { heightOfLevel, readInterval } from "./levels.ts";
import { TracedSurvey, type Vertex } from "./TracedSurvey.ts";
import { type Segments, traceSegments } from "./traceSegments.ts";
import { isRing, uncoveredPieces } from "./uncovered.ts";

/** What {@link contours} takes. */
export interface ContourOptions {
  /** The metres between levels, or a length such as "100ft". */
  interval: number | string;
  /** A height that is one of the levels. The default is 0. */
  base?: number | string;
  /** The box to trace. By default, all of the source. */
  bounds?: Bounds;
  /** Hears how far the tracing has come. */
  onProgress?: ProgressListener;
}

/** One contour as a GeoJSON feature, with higher ground on its left. It has several parts only where the dateline cuts it. */
export interface ContourFeature extends Feature {
  /** Always "Feature". */
  readonly type: "Feature";
  /** Its height in metres. */
  readonly properties: { readonly elevation: number };
  /** Longitudes and latitudes. */
  readonly geometry:
    | { readonly type: "LineString"; readonly coordinates: [number, number][] }
    | { readonly type: "MultiLineString"; readonly coordinates: [number, number][][] };
}

/** Keeps a segment that runs along 180° E from moving to 180° W. */
const DATELINE_BIAS = 1e-15;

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

/**
 * Traces contours through the posts, joined across the borders of cells, and stopping at voids. In a mix, each survey
 * is traced on its own posts, wherever no better one has heights.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { contours, openElevation } from "@hypso/hypso";
 *
 * const { features } = contours(await openElevation("builtin:sample"), { interval: 500 });
 * equal(features[0].properties.elevation, 500);
 * ```
 */
export function contours(
  source: ElevationSource,
  options: ContourOptions,
): { type: "FeatureCollection"; features: ContourFeature[] } {
  return { type: "FeatureCollection", features: [...traceContours(Terrain.from(source), options)] };
}

/** The contours one by one, from the lowest level up. */
export function* traceContours(source: Terrain, options: ContourOptions): Generator<ContourFeature> {
  checkKeys(options, ["interval", "base", "bounds", "onProgress"]);
  const interval = readInterval(options.interval);
  const base = Length.parse(options.base ?? 0);
  const asked = areaToTake(source, options.bounds && checkBounds("bounds", options.bounds));
  const bounds = asked ?? boundsOf(source);
  if (!bounds) return;
  readAhead(source)?.area(bounds);
  const surveys = TracedSurvey.allIn(source, bounds, asked !== undefined);
  const levels = { interval, base };
  const traced = traceSegments(surveys, levels, options.onProgress);
  for (const [index, segments] of [...traced].sort((a, b) => a[0] - b[0])) {
    for (const line of linesOf(segments, surveys.length > 1)) yield featureOf(line, heightOfLevel(levels, index));
  }
}

/** The lines of one level, in longitudes and latitudes. */
function* linesOf(segments: Segments, isMix: boolean): Generator<Vertex[]> {
  const pieces: Piece[] = [];
  for (const [survey, joiner] of segments) {
    for (const traced of joiner.lines()) {
      heartbeat();
      const places = survey.placesOf(traced);
      if (!isMix) yield places;
      else for (const line of uncoveredPieces(places, survey)) pieces.push({ line, survey });
    }
  }
  yield* joinPieces(pieces);
}

function featureOf(line: readonly Vertex[], elevation: number): ContourFeature {
  const round = (degrees: number) => withoutMinusZero(Math.round(degrees * 1e7) / 1e7);
  const places = line.map((place) => place.map(round));
  const parts: [number, number][][] = [];
  // A new part starts wherever the middle of a segment is on another turn of the Earth.
  let lastTurn = NaN;
  for (let i = 1; i < places.length; i++) {
    const turn = 360 * Math.round((places[i - 1][0] + places[i][0]) / 720 - DATELINE_BIAS);
    const shifted = ([lon, lat]: number[]): [number, number] => [turn ? round(lon - turn) : lon, lat];
    if (turn !== lastTurn) parts.push([shifted(places[i - 1])]);
    parts[parts.length - 1].push(shifted(places[i]));
    lastTurn = turn;
  }
  const geometry = parts.length === 1
    ? { type: "LineString" as const, coordinates: parts[0] }
    : { type: "MultiLineString" as const, coordinates: parts };
  return { type: "Feature", properties: { elevation }, geometry };
}

/** Joins the pieces of one level where they pass from one survey to another, the nearest ends first. */
function* joinPieces(pieces: readonly Piece[]): Generator<Vertex[]> {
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
