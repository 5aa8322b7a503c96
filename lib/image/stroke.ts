import { checkChoice, checkRange } from "../base/checks.ts";
import { hypot } from "../math/mod.ts";
import { isClosed, piecesOf } from "./dash.ts";
import { reachesFar, shortenLine } from "./farPaths.ts";
import { type Box, boxAround, growBox, type Path } from "./geometry.ts";
import type { Pen } from "./Pen.ts";
import type { Shape } from "./rasterize.ts";

/** The shape of a drawn line. */
export interface StrokeStyle {
  /** In pixels. The default is 1. */
  width?: number;
  /** The shape of corners. The default is "round". */
  join?: "round" | "miter" | "bevel";
  /** The shape of ends. The default is "round", or "butt" for a dashed line. */
  cap?: "round" | "butt" | "square";
  /** Lengths in pixels, drawn and skipped in turn. By default the line is solid. */
  dash?: readonly number[];
}

/** A mitre longer than this many widths becomes a bevel, as in SVG. */
export const MITER_LIMIT = 4;

/** Points this many pixels apart, or fewer, have no direction between them. */
const SAME_POINT = 1e-6;
const DOT_LENGTH = 1e-3;
/** An arc of the unit circle is drawn straight once its squared chord, times the radius, is under this. */
const SMOOTH_ARC = 0.3;
/** A turn whose 1 - cosine, times the radius, is under this looks the same with any join. */
const SLIGHT_TURN = 0.05;

/** The widest line that a graphic may ask for. */
const MAX_LINE_WIDTH = 1000;
/** The widest that a canvas draws, which leaves room for the matting and the outlines around a graphic's line. */
export const MAX_STROKE_WIDTH = 10_000;

/** The style with its defaults, if it can be drawn. */
export function checkStroke(style: StrokeStyle, maxWidth = MAX_LINE_WIDTH): Required<StrokeStyle> {
  const { width = 1, join = "round", dash = [], cap = dash.length ? "butt" : "round" } = style;
  const period = dash.reduce((sum, length) => sum + checkRange("dash length", length, 0, Infinity), 0);
  if (dash.length) checkRange("sum of dash lengths", period, 0.5, Infinity);
  return {
    width: checkRange("line width", width, 0, maxWidth),
    join: checkChoice("line join", join, ["round", "miter", "bevel"]),
    cap: checkChoice("line cap", cap, ["round", "butt", "square"]),
    dash,
  };
}

/** The shape that, filled by the nonzero rule, draws the parts of some paths within a window. */
export function strokeShape(given: readonly Path[], style: Required<StrokeStyle>, window: Box): Shape {
  const reach = style.width * (style.join === "miter" ? MITER_LIMIT : 1.5) / 2 + 1.25;
  const around = boxAround(given);
  const paths = reachesFar(around) ? given.map(shortenLine) : given;
  return {
    box: growBox(paths === given ? around : boxAround(paths), reach),
    trace(pen) {
      for (const path of paths) {
        for (const piece of piecesOf(path, style.dash, growBox(window, reach))) {
          const points = piece.filter((p, i) =>
            i === 0 || hypot(p.x - piece[i - 1].x, p.y - piece[i - 1].y) > SAME_POINT
          );
          // A piece of no length is a dot, which still has caps.
          if (points.length === 1) points.push({ x: points[0].x + DOT_LENGTH, y: points[0].y });
          const closed = isClosed(points);
          traceSide(pen, points, closed, style);
          if (closed) pen.close();
          traceSide(pen, points.reverse(), closed, style);
          pen.close();
        }
      }
    },
  };
}

/** Draws the edge on the left of a path, with its joins and the cap at its end. */
function traceSide(pen: Pen, path: Path, closed: boolean, { width, join, cap }: Required<StrokeStyle>): void {
  const radius = width / 2;
  const last = path.length - 1;
  let at = path[0];
  const add = (nx: number, ny: number) => pen.lineTo(at.x + nx * radius, at.y + ny * radius);
  // Adds the points strictly between two unit vectors, clockwise, halving the arc until it is smooth.
  const addArc = (ax: number, ay: number, bx: number, by: number): void => {
    const chord = hypot(bx - ax, by - ay);
    if (Number.isNaN(chord) || chord * chord * radius < SMOOTH_ARC) return;
    const mx = (by - ay) / chord;
    const my = (ax - bx) / chord;
    addArc(ax, ay, mx, my);
    add(mx, my);
    addArc(mx, my, bx, by);
  };
  let length = hypot(path[1].x - at.x, path[1].y - at.y);
  // (nx, ny) is the unit normal of the segment that arrives at a point, and (mx, my) of the one that leaves it.
  let nx = (path[1].y - at.y) / length;
  let ny = (at.x - path[1].x) / length;
  if (!closed) add(nx, ny);
  for (let i = 1; i < last || (closed && i === last); i++) {
    at = path[i];
    const next = path[i === last ? 1 : i + 1];
    const nextLength = hypot(next.x - at.x, next.y - at.y);
    const mx = (next.y - at.y) / nextLength;
    const my = (at.x - next.x) / nextLength;
    const turn = nx * my - ny * mx;
    const reach = 1 + nx * mx + ny * my;
    const meetsInMiter = turn < 0
      ? -turn * radius <= reach * Math.min(length, nextLength) / 2
      : (2 - reach) * radius < SLIGHT_TURN && reach > 1 || (join === "miter" && reach * MITER_LIMIT * MITER_LIMIT >= 2);
    if (meetsInMiter) add((nx + mx) / reach, (ny + my) / reach);
    else {
      add(nx, ny);
      if (turn < 0) add(0, 0);
      else if (join === "round") addArc(nx, ny, mx, my);
      add(mx, my);
    }
    nx = mx;
    ny = my;
    length = nextLength;
  }
  if (closed) return;
  at = path[last];
  add(nx, ny);
  if (cap === "round") addArc(nx, ny, -nx, -ny);
  if (cap === "square") {
    add(nx - ny, ny + nx);
    add(-nx - ny, nx - ny);
  }
}
