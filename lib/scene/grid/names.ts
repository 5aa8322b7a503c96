// The names of zones and of 100 km squares. A name is set only where it lies wholly on what it names.
import { type Bounds, centerOf, intersects } from "../../geo/bounds.ts";
import { designationAt, gridAt, POLAR, squareAt, ZONE_CELLS } from "../../geo/gridZones.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { SQUARE_METERS } from "../../geo/mgrsLetters.ts";
import { type Box, boxPath, growBox, type Point } from "../../image/geometry.ts";
import { multiplesIn } from "../../math/mod.ts";
import { holds } from "./figures.ts";
import { GridLabel } from "./GridLabel.ts";
import { edgesOf, extentsIn } from "./lines.ts";
import type { GridPlan } from "./plan.ts";

type Namer = (place: LatLon) => string;

/** A place, and the pixel at which it is shown. */
interface Sample extends Point {
  readonly place: LatLon;
}

// The fonts of names, as multiples of that of the figures. A name in the middle of a cell takes the first that fits.
const CORNER_SIZE = 1.3;
const MIDDLE_SIZES = [1.1, 0.8];
/** A map is searched in steps of this many times the figures' font. */
const SAMPLE_STEP = 1.5;
/** Where zones are all that is drawn, UTM numbers them in the bands that start at multiples of this latitude. */
const NUMBERED_BANDS = 32;
const STOPS_IN_SQUARE = 20;

/** In a sheet's notes, more names than this are left to the map itself. */
const MAX_NAMES = 6;
const KILOMETER = 1000;

/** A place's zone, such as "zone 32 north". */
export function zoneNameAt(place: LatLon): string {
  const { zone, northern } = gridAt(place);
  return `${zone === POLAR ? "UPS" : `zone ${zone}`} ${northern ? "north" : "south"}`;
}

/** A place's zone designation and square, such as "32V LL". */
export function squareNameAt(place: LatLon): string {
  return `${designationAt(place)} ${squareAt(place)}`;
}

/** The places under a lattice of pixels that reaches a box's edges, row by row. */
export function samplesIn(box: Box, { projection, sizes }: GridPlan): Sample[] {
  const across = (start: number, length: number) => {
    const count = Math.max(1, Math.ceil(length / (SAMPLE_STEP * sizes.figure)));
    return Array.from({ length: count + 1 }, (_, i) => start + length * i / count);
  };
  const columns = across(box.left, box.width);
  return across(box.top, box.height).flatMap((y) =>
    columns.flatMap((x) => {
      const place = projection.inverse(x, y);
      return place ? [{ x, y, place }] : [];
    })
  );
}

/** For regions that are large on the map: the name of each in a box, toward the top right, where no panel goes by default. */
export function cornerNames(box: Box, plan: GridPlan, isFree: (box: Box) => boolean): GridLabel[] {
  if (plan.spacing === undefined) return [];
  const mgrsNamer = plan.spacing === SQUARE_METERS ? designationAt : squareNameAt;
  const nameAt = plan.kind === "mgrs" ? mgrsNamer : zoneNameAt;
  const size = (plan.kind === "mgrs" ? CORNER_SIZE : 1) * plan.sizes.figure;
  const regions = Map.groupBy(samplesIn(box, plan), ({ place }) => nameAt(place));
  return [...regions].flatMap(([name, samples]) => {
    const { box: around } = nameLabel(name, { x: 0, y: 0 }, size, plan);
    const spot = samples.sort((a, b) => a.y - a.x - (b.y - b.x)).find(({ x, y }) => {
      const taken = { ...around, left: around.left + x, top: around.top + y };
      return holds(box, taken) && isFree(taken) && liesOn(growBox(taken, plan.sizes.halo), name, nameAt, plan);
    });
    return spot ? [nameLabel(name, spot, size, plan)] : [];
  });
}

/** For regions that are small on the map: the name of each in its middle. */
export function middleNames(bounds: Bounds, plan: GridPlan): GridLabel[] {
  const named = (places: LatLon[], nameAt: Namer) => places.flatMap((place) => nameInMiddle(place, nameAt, plan));
  if (plan.spacing === SQUARE_METERS && plan.kind === "mgrs") return named(middlesOfSquares(bounds), squareAt);
  if (plan.spacing !== undefined) return [];
  const cells = ZONE_CELLS.filter((cell) => intersects(cell, bounds));
  if (plan.kind === "utm") {
    const numbered = cells.filter(({ grid, south }) => grid.zone !== POLAR && south % NUMBERED_BANDS === 0);
    return named(numbered.map(centerOf), (place) => String(gridAt(place).zone));
  }
  const halves = (cell: Bounds) => [{ ...cell, east: 0 }, { ...cell, west: 0 }];
  return named(cells.flatMap((cell) => cell.grid.zone === POLAR ? halves(cell) : [cell]).map(centerOf), designationAt);
}

/** The middle of what each square has within its zone, along the line half way up it. */
function middlesOfSquares(bounds: Bounds): LatLon[] {
  return extentsIn(bounds).flatMap(({ area, box }) => {
    const starts = (from: number, length: number) => multiplesIn(from - SQUARE_METERS, from + length, SQUARE_METERS);
    return starts(box.top, box.height).flatMap((south) =>
      starts(box.left, box.width).flatMap((west) => {
        const stops = multiplesIn(west, west + SQUARE_METERS, SQUARE_METERS / STOPS_IN_SQUARE);
        const edges = edgesOf({ area, axis: "N", value: south + SQUARE_METERS / 2 }, stops);
        return edges.length > 0 ? [edges[edges.length >> 1][0]] : [];
      })
    );
  });
}

function nameInMiddle(place: LatLon, nameAt: Namer, plan: GridPlan): GridLabel[] {
  const { projection, sizes } = plan;
  if (!projection.isPlotable(place.lat, place.lon)) return [];
  const name = nameAt(place);
  const at = projection.forward(place.lat, place.lon);
  for (const size of MIDDLE_SIZES) {
    const label = nameLabel(name, at, size * sizes.figure, plan);
    if (liesOn(growBox(label.box, -sizes.halo), name, nameAt, plan)) return [label];
  }
  return [];
}

function nameLabel(name: string, at: Point, size: number, { ink, sizes }: GridPlan): GridLabel {
  return new GridLabel({ main: name }, at, { size, ink, halo: sizes.halo });
}

function liesOn(box: Box, name: string, nameAt: Namer, { projection }: GridPlan): boolean {
  return boxPath(box).every(({ x, y }) => {
    const place = projection.inverse(x, y);
    return place !== null && nameAt(place) === name;
  });
}

/** What a sheet says of its grid: the kind, the spacing, the zones and the squares. */
export function gridNotes(plan: GridPlan): string[] {
  const { projection: { width, height }, kind, spacing } = plan;
  const places = samplesIn({ left: 0, top: 0, width, height }, plan).map(({ place }) => place);
  const namesBy = (nameAt: (place: LatLon) => string) => [...new Set(places.map(nameAt))].sort();
  const zones = namesBy(kind === "mgrs" ? designationAt : zoneNameAt);
  const isPolar = places.every((place) => gridAt(place).zone === POLAR);
  const system = kind === "utm" && isPolar ? "UPS" : kind.toUpperCase();
  const heading = spacing === undefined ? `${system} zones` : `${formatSpacing(spacing)} ${system} grid`;
  const prefix = kind === "mgrs" ? `zone${zones.length > 1 ? "s" : ""} ` : "";
  const where = zones.length > MAX_NAMES ? "" : `, ${prefix}${zones.join(", ")}`;
  const notes = [`${heading} on WGS 84${where}`];
  const squares = kind === "mgrs" && spacing !== undefined ? namesBy(squareNameAt) : [];
  if (squares.length === 0 || squares.length > MAX_NAMES) return notes;
  return [...notes, `100 km square${squares.length > 1 ? "s" : ""} ${squares.join(", ")}`];
}

function formatSpacing(meters: number): string {
  return meters < KILOMETER ? `${meters} m` : `${meters / KILOMETER} km`;
}
