import { findSummits, type Summit } from "../../analysis/peaks/summits.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { postsIn } from "../../elevation/mixes.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { Length } from "../../geo/Length.ts";
import { constructLike } from "../../graphics/construct.ts";
import type { Clearance, LateLabeller } from "../../graphics/declutter.ts";
import { Lettering } from "../../graphics/Lettering.ts";
import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import { Squares } from "../../graphics/Squares.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Color } from "../../image/color.ts";
import type { TextAnchor } from "../../image/font.ts";
import { type Box, boxAround, boxPath, circlePath, growBox, type Path, type Point } from "../../image/geometry.ts";
import { hypot } from "../../math/mod.ts";
import { metersPerPixel } from "../../proj/groundScale.ts";
import { meshOf } from "../../proj/mesh.ts";
import type { Projection } from "../../proj/Projection.ts";
import { areaOf } from "../relief/blockPatch.ts";

/** What {@link SpotHeights} takes. */
export interface SpotHeightStyle {
  /** The height of the font. */
  readonly size: number;
  readonly color: Color;
  readonly unit: Length;
  /** The least prominence in metres. By default it suits the scale. */
  readonly prominence: number | undefined;
  /** Whether ground with too many posts is left bare, as a far zoom of tiles is, and not refused. */
  readonly skipsVastAreas: boolean;
}

type Candidate = Summit & Point;

/** A summit with a place for its figures. */
export interface SpotHeight {
  readonly summit: Candidate;
  readonly lettering: Lettering;
  readonly at: Point;
  readonly outlines: readonly Path[];
}

// These lengths are in heights of the font.
const SQUARE = 64;
/** How far beyond a square its summits' cols are sought. */
const SURROUNDINGS = 16;
const BIN = 1 / 3;
/** No label reaches farther than this from its summit, so summits twice as far apart never clash. */
const REACH = 4.8;
const DOT_RADIUS = 0.14;
const HALO = 0.11;

/** The places of a label, best first. */
const SIDES: readonly (Point & { anchor: TextAnchor })[] = [
  { anchor: "left", x: 0.4, y: 0 },
  { anchor: "right", x: -0.4, y: 0 },
  { anchor: "bottom", x: 0, y: -0.4 },
  { anchor: "top", x: 0, y: 0.4 },
];
const HALO_COLOR = "#ffffffc0";
const ROUNDS = 3;
const KEPT_SQUARES = 4096;
const MAX_POSTS = 1e9;
/** The least prominence is this many times the root of the metres in a pixel: 17 m on a sheet at 1:50,000. */
const PROMINENCE_FACTOR = 4;
/** Coarse posts are noisy however much they are enlarged, so a pixel counts as at least this share of their spacing. */
const NOISE_SHARE = 1 / 4;
/** Posts this many metres apart, or fewer, are from a survey that is good for decimetres. */
const FINE_SPACING = 2.5;

/** Dots and heights on the most prominent summits of a view. */
export class SpotHeights extends OMGraphic implements LateLabeller {
  /** A summit has few places for its label, and a contour has many. */
  readonly choosesFirst = true;
  readonly #source: Terrain;
  readonly #style: SpotHeightStyle;
  #candidates: Squares<Candidate[]> | undefined;
  #spots: Squares<SpotHeight[]> | undefined;

  constructor(source: Terrain, style: SpotHeightStyle) {
    super({ lineColor: style.color });
    this.#source = source;
    this.#style = style;
  }

  placeLabelsWhere(isClear: Clearance): void {
    this.#spots = this.#squares(this.generatedFor!, (square) => this.#spotsIn(square, isClear));
  }

  placedLabels(near: Box): readonly Path[] {
    return this.spotsNear(near).flatMap(({ outlines }) => outlines);
  }

  /** Those that may show in a box, and some others. */
  spotsNear(box: Box): SpotHeight[] {
    return [...this.#spots!.under(growBox(box, REACH * this.#style.size))].flat();
  }

  /** Hints at the heights that are searched for a window, or else for the whole view. Generate it first. */
  expect(window?: Box): void {
    const ahead = readAhead(this.#source);
    if (!ahead) return;
    const projection = this.generatedFor!;
    const { width, height } = projection;
    const rivalsReach = (4 * ROUNDS - 1) * REACH * this.#style.size;
    const near = window ? growBox(window, rivalsReach) : { left: 0, top: 0, width, height };
    const areas = [...this.#squares(projection, (square) => this.#areaAround(square)).under(near)].filter((area) =>
      !!area
    );
    for (const area of areas) ahead.open(area);
    for (const area of areas) if (postsIn(this.#source, area) <= MAX_POSTS) ahead.area(area);
  }

  /** Summits are found only when a window needs them. */
  protected project(projection: Projection): Figure {
    this.#candidates = this.#squares(projection, (square) => this.#candidatesIn(square));
    this.#spots = this.#squares(projection, (square) => this.#spotsIn(square, () => true));
    return { lines: [[]], rings: [] };
  }

  protected override duplicate(): this {
    return constructLike(this, SpotHeights, this.#source, this.#style);
  }

  protected override paint(canvas: Canvas): void {
    const { size } = this.#style;
    const reach = growBox(canvas, REACH * size);
    for (const { summit, lettering, at } of this.spotsNear(canvas)) {
      if (!holds(reach, summit)) continue;
      canvas.fill([circlePath(summit, (DOT_RADIUS + HALO) * size)], HALO_COLOR);
      lettering.paint(canvas, at, this.lineColor, HALO_COLOR);
      canvas.fill([circlePath(summit, DOT_RADIUS * size)], this.lineColor);
    }
  }

  #squares<Result>({ width, height }: Projection, work: (square: Box) => Result): Squares<Result> {
    return new Squares({ left: 0, top: 0, width, height }, Math.round(SQUARE * this.#style.size), KEPT_SQUARES, work);
  }

  #surroundingsOf(square: Box): Box {
    return growBox(square, Math.round(SURROUNDINGS * this.#style.size));
  }

  /** The ground that is searched for a square's summits; undefined if that is all off the map. */
  #areaAround(square: Box): Bounds | undefined {
    const cells = meshOf(this.generatedFor!, this.#surroundingsOf(square));
    return cells.length > 0 ? areaOf(cells) : undefined;
  }

  #candidatesIn(square: Box): Candidate[] {
    const projection = this.generatedFor!;
    const { size, prominence, skipsVastAreas } = this.#style;
    const around = this.#surroundingsOf(square);
    const area = this.#areaAround(square);
    if (!area) return [];
    if (postsIn(this.#source, area) > MAX_POSTS) {
      if (skipsVastAreas) return [];
      throw new OptionError(
        `Cannot search over ${groupDigits(MAX_POSTS)} posts for peaks: show a smaller area, or use coarser heights`,
      );
    }
    const pixel = metersPerPixel(projection);
    const summits = findSummits(this.#source, {
      area,
      bins: Math.max(around.width, around.height) / (BIN * size),
      leastProminence: (spacing) => prominence ?? PROMINENCE_FACTOR * Math.sqrt(Math.max(pixel, NOISE_SHARE * spacing)),
    });
    return summits
      .filter(({ lat, lon }) => projection.isPlotable(lat, lon))
      .map((summit) => ({ ...summit, ...projection.forward(summit.lat, summit.lon) }))
      .filter((summit) => holds(square, summit));
  }

  #spotsIn(square: Box, isClear: Clearance): SpotHeight[] {
    const apart = 2 * REACH * this.#style.size;
    const nearby = growBox(square, (2 * ROUNDS - 1) * apart);
    const rivals = [...this.#candidates!.under(nearby)].flat().filter((each) => holds(nearby, each));
    return spread(rivals, apart)
      .filter((summit) => holds(square, summit))
      .flatMap((summit) => this.#labelled(summit, isClear) ?? []);
  }

  #labelled(summit: Candidate, isClear: Clearance): SpotHeight | undefined {
    const { size, unit } = this.#style;
    const dot = boxPath(growBox({ left: summit.x, top: summit.y, width: 0, height: 0 }, DOT_RADIUS * size));
    if (!isClear(dot)) return undefined;
    const { width, height } = this.generatedFor!;
    // A hyphen would be lost beside the dot, and the font has no minus sign.
    const text = figuresOf(summit, unit).replace("-", "–");
    for (const { anchor, x, y } of SIDES) {
      const lettering = new Lettering({ text, size, anchor, haloWidth: HALO * size });
      const at = { x: summit.x + x * size, y: summit.y + y * size };
      const outline = lettering.outline(at);
      const box = boxAround([outline]);
      const isWhole = box.left >= 0 && box.top >= 0 && box.left + box.width <= width && box.top + box.height <= height;
      if (isWhole && isClear(outline)) return { summit, lettering, at, outlines: [dot, outline] };
    }
    return undefined;
  }
}

function figuresOf({ elevation, spacing }: Summit, unit: Length): string {
  if (unit === Length.FEET) return `${Math.round(unit.fromMeters(elevation))} ft`;
  return spacing <= FINE_SPACING ? elevation.toFixed(1) : `${Math.round(elevation)}`;
}

/**
 * In each round, the summits with no greater one near are chosen, and their neighbours drop out. The rounds are few, so
 * that no choice depends on far ground, and squares agree.
 */
function spread(summits: readonly Candidate[], apart: number): Candidate[] {
  const areNear = (a: Point, b: Point) => Math.abs(a.x - b.x) < apart && hypot(a.x - b.x, a.y - b.y) < apart;
  const chosen: Candidate[] = [];
  let left = summits.toSorted(byRank);
  for (let round = 0; round < ROUNDS; round++) {
    const winners = left.filter((summit) => left.find((other) => areNear(summit, other)) === summit);
    left = left.filter((summit) => !winners.some((winner) => areNear(summit, winner)));
    chosen.push(...winners);
  }
  return chosen;
}

function byRank(a: Candidate, b: Candidate): number {
  return b.prominence - a.prominence || b.elevation - a.elevation || a.x - b.x || a.y - b.y;
}

function holds({ left, top, width, height }: Box, { x, y }: Point): boolean {
  return x >= left && x < left + width && y >= top && y < top + height;
}
