// What ties the pages of a set together: their outlines on the index, and their neighbours' numbers at their edges.
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMText } from "../../graphics/OMText.ts";
import { type Bounds, intersects } from "../../geo/bounds.ts";
import { textWidth } from "../../image/font.ts";
import { type Box, boxAround, boxesOverlap, type Point } from "../../image/geometry.ts";
import { clamp, hypot, lerp } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { INK } from "../furniture/layout.ts";
import { insetOf } from "./pageLayout.ts";
import { Pencil } from "./Pencil.ts";
import { shows } from "./routes.ts";

/** A page's map, and the box around it. */
export interface NumberedPage {
  readonly number: number;
  readonly map: Projection;
  readonly area: Bounds;
}

/** A page that carries on beyond an edge of another. */
export interface Neighbour {
  readonly number: number;
  /** The points of that edge along which it does. */
  readonly length: number;
  /** The middle of that stretch, and a step of one point away from the map. */
  readonly at: Point;
  readonly out: Point;
}

interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly out: Point;
}

const PROBES = 60;
/** In insets: a neighbour reaches this far beyond an edge, and along this much of it that no other one does. */
const NEIGHBOUR = { beyond: 1.5, along: 1.3 };
const TAB = { size: 8, height: 12, padding: 3, arrow: 6 };
/** A tab slides along its edge in steps of this many points. */
const SLIDE = 2;
const OUTLINE = { color: "#a3126f", width: 1, steps: 8 };
/** A number on the index is this share of its page's short side, within these points. */
const NUMBER = { share: 0.3, least: 5, most: 18 };
/** The shares of its page's height at which a number tries to stand, in turn, to keep clear of names. */
const NUMBER_ROWS = [0.5, 0.42, 0.58, 0.34, 0.66];

function edgesOf({ width, height }: Projection): Edge[] {
  const corners = [{ x: 0, y: 0 }, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height }];
  const outs = [{ x: 0, y: -1 }, { x: 1, y: 0 }, { x: 0, y: 1 }, { x: -1, y: 0 }];
  return outs.map((out, i) => ({ from: corners[i], to: corners[(i + 1) % 4], out }));
}

function pointOn({ from, to, out }: Edge, share: number, beyond = 0): Point {
  return { x: lerp(from.x, to.x, share) + out.x * beyond, y: lerp(from.y, to.y, share) + out.y * beyond };
}

/** The pages that carry on beyond each edge of a page. */
export function neighboursOf(page: NumberedPage, pages: readonly NumberedPage[]): Neighbour[] {
  const others = pages.filter((other) => other !== page && intersects(other.area, page.area));
  const found = edgesOf(page.map).flatMap((edge) => neighboursAcross(edge, page, others));
  // A page that lies mostly beyond one edge is not named again where it passes a corner.
  return found.filter(({ number, length }) =>
    !found.some((other) => other.number === number && other.length > 2 * length)
  );
}

function neighboursAcross(edge: Edge, { map, number }: NumberedPage, others: readonly NumberedPage[]): Neighbour[] {
  const inset = insetOf(map);
  const spacing = hypot(edge.to.x - edge.from.x, edge.to.y - edge.from.y) / PROBES;
  const shares = Array.from({ length: PROBES }, (_, i) => (i + 0.5) / PROBES);
  const isShownBy = (other: Projection, share: number) => {
    const { x, y } = pointOn(edge, share, NEIGHBOUR.beyond * inset);
    const place = map.inverse(x, y);
    return place !== null && shows(other, place);
  };
  const stretches = others.map((other) => ({ other, own: shares.filter((share) => isShownBy(other.map, share)) }));
  const taken = new Set<number>();
  return stretches.sort((a, b) => b.own.length - a.own.length).flatMap(({ other, own }) => {
    const fresh = own.filter((share) => !taken.has(share));
    const length = fresh.length * spacing;
    // The pages before and after are named even on a short stretch, unless it is mostly another's.
    const isNext = Math.abs(other.number - number) === 1 && 2 * fresh.length > own.length;
    if (!isNext && length < NEIGHBOUR.along * inset) return [];
    for (const share of fresh) taken.add(share);
    return [{ number: other.number, length, at: pointOn(edge, fresh[fresh.length >> 1]), out: edge.out }];
  });
}

/** A tab for each neighbour, with its number and an arrow. They lie inside the neat line, where the pages overlap. */
export function neighbourTabs(map: Projection, neighbours: readonly Neighbour[], labels: readonly Box[]): OMGraphic[] {
  const pencil = new Pencil();
  const taken = [...labels];
  for (const neighbour of neighbours) {
    const { number, out } = neighbour;
    const box = placeTab(map, neighbour, taken);
    const { left, top, width } = box;
    taken.push(box);
    const tab = pencil.from({ x: left, y: top });
    const middle = { x: TAB.padding + TAB.arrow / 2, y: TAB.height / 2 };
    const corner = (ahead: number, aside: number): Point => ({
      x: middle.x + (ahead * out.x - aside * out.y) * TAB.arrow / 2,
      y: middle.y + (ahead * out.y + aside * out.x) * TAB.arrow / 2,
    });
    tab.box({ left: 0, top: 0, width, height: TAB.height }, "white");
    tab.shape([corner(1, 0), corner(-1, 1), corner(-1, -1)], INK, 0);
    tab.write(`${number}`, { x: 2 * TAB.padding + TAB.arrow, y: middle.y }, { size: TAB.size, bold: true });
  }
  return pencil.graphics;
}

/** The free place for a tab that is nearest the middle of its stretch of the edge, or that middle if none is free. */
export function placeTab(map: Projection, { number, at, out, length }: Neighbour, taken: readonly Box[]): Box {
  const width = 3 * TAB.padding + TAB.arrow + textWidth(`${number}`, TAB.size);
  const boxAt = (along: number): Box => ({
    left: clamp(at.x - along * out.y - width / 2, 0, map.width - width),
    top: clamp(at.y + along * out.x - TAB.height / 2, 0, map.height - TAB.height),
    width,
    height: TAB.height,
  });
  const isFree = (box: Box) => !taken.some((other) => boxesOverlap(other, box));
  for (let along = 0; along <= length / 2 + width; along += SLIDE) {
    const free = [boxAt(along), boxAt(-along)].find(isFree);
    if (free) return free;
  }
  return boxAt(0);
}

/** The outline and the number of each page, on the map of an index. Numbers that would collide are left out. */
export function pageOutlines(index: Projection, pages: readonly NumberedPage[], labels: readonly Box[]): OMGraphic[] {
  const outlines: OMGraphic[] = [];
  const numbers: OMGraphic[] = [];
  const written: Point[] = [];
  for (const { number, map } of pages) {
    const shares = Array.from({ length: OUTLINE.steps }, (_, i) => i / OUTLINE.steps);
    const border = edgesOf(map).flatMap((edge) => shares.map((share) => pointOn(edge, share)));
    const points = border.flatMap(({ x, y }) => map.inverse(x, y) ?? []);
    if (points.length < 3) continue;
    outlines.push(new OMPoly({ points, closed: true, lineColor: OUTLINE.color, lineWidth: OUTLINE.width }));

    const { left, top, width, height } = boxAround([points.map(({ lat, lon }) => index.forward(lat, lon))]);
    const size = clamp(NUMBER.share * Math.min(width, height), NUMBER.least, NUMBER.most);
    const text = `${number}`;
    const room = { width: textWidth(text, size), height: size };
    const places = NUMBER_ROWS.map((share) => ({ x: left + width / 2, y: top + share * height }));
    const isFree = ({ x, y }: Point) => {
      const box = { ...room, left: x - room.width / 2, top: y - size / 2 };
      return !labels.some((label) => boxesOverlap(label, box));
    };
    const at = places.find(isFree) ?? places[0];
    if (written.some(({ x, y }) => Math.abs(x - at.x) < textWidth(text, size) && Math.abs(y - at.y) < size)) continue;
    written.push(at);
    const look = { size, bold: true, lineColor: OUTLINE.color, haloColor: "white" };
    numbers.push(new OMText({ text, ...at, ...look, anchor: "center", declutter: false }));
  }
  return [...outlines, ...numbers];
}
