import { type Bounds, intersects } from "../../geo/bounds.ts";
import { clamp, lerp } from "../../math/mod.ts";
import type { TracedSurvey, Vertex } from "./TracedSurvey.ts";

/** A segment is tried at the spacing of the finer posts, but at no more places than this. */
const MAX_SAMPLES = 32;
/** The place where a segment passes under a survey is found by halving this many times. */
const HALVINGS = 16;

/** The pieces of a survey's line, in longitudes and latitudes, that no better survey covers. */
export function uncoveredPieces(line: Vertex[], survey: TracedSurvey): Vertex[][] {
  if (survey.better.length === 0) return [line];
  const box = boxAround(line);
  const covering = survey.better.filter((better) => intersects(better.box, box));
  return covering.reduce((pieces, better) => pieces.flatMap((piece) => cutBy(better, piece, survey.spacing)), [line]);
}

function cutBy(better: TracedSurvey, line: Vertex[], spacing: number): Vertex[][] {
  const samples = clamp(Math.ceil(spacing / better.spacing), 1, MAX_SAMPLES);
  const isNear = (index: number) => intersects(better.box, boxAround([line[index - 1], line[index]]));
  const pieces: Vertex[][] = [];
  let piece = isNear(1) && better.covers(line[0]) ? undefined : [line[0]];
  for (let index = 1; index < line.length; index++) {
    const tries = piece && !isNear(index) ? 0 : samples;
    let last = line[index - 1];
    for (let sample = 1; sample <= tries; sample++) {
      const next = between(line[index - 1], line[index], sample / tries);
      const isCovered = better.covers(next);
      if (piece && isCovered) {
        pieces.push([...piece, edgeBetween(better, last, next)]);
        piece = undefined;
      } else if (!piece && !isCovered) piece = [edgeBetween(better, next, last)];
      last = next;
    }
    piece?.push(line[index]);
  }
  if (!piece) return pieces;
  // A ring that was cut has no reason to break where it happened to begin.
  if (pieces.length > 0 && isRing(line) && pieces[0][0] === line[0]) pieces[0] = [...piece, ...pieces[0].slice(1)];
  else pieces.push(piece);
  return pieces;
}

/** Whether a line ends where it began. */
export function isRing(line: readonly Vertex[]): boolean {
  const [first, last] = [line[0], line[line.length - 1]];
  return first[0] === last[0] && first[1] === last[1];
}

function edgeBetween(survey: TracedSurvey, outside: Vertex, inside: Vertex): Vertex {
  for (let step = 0; step < HALVINGS; step++) {
    const middle = between(outside, inside, 0.5);
    if (survey.covers(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}

function between(from: Vertex, to: Vertex, share: number): Vertex {
  return [lerp(from[0], to[0], share), lerp(from[1], to[1], share)];
}

function boxAround(line: readonly Vertex[]): Bounds {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [lon, lat] of line) {
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
  }
  return box;
}
