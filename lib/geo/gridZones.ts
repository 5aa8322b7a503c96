// Which grid holds where: the zones of UTM and the two caps of UPS, on WGS 84, and what MGRS calls their parts.
import { clamp, modulo } from "../math/mod.ts";
import type { Bounds } from "./bounds.ts";
import { Ellipsoid } from "./Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "./latLon.ts";
import {
  BAND_DEGREES,
  BANDS,
  COLUMNS_IN_ZONE,
  EVEN_ZONE_SHIFT,
  NORTH_CAP,
  POLAR_COLUMNS,
  ROWS_IN_CYCLE,
  SOUTH_CAP,
  SQUARE_METERS,
  SQUARES,
} from "./mgrsLetters.ts";
import { fromUPS, POLE_OFFSET, toUPS } from "./ups.ts";
import { UTMGrid, utmZoneOf } from "./UTMGrid.ts";

/** The grid of one zone in one hemisphere. */
export interface ZoneGrid {
  /** From 1 to 60, or {@link POLAR}. */
  readonly zone: number;
  readonly northern: boolean;
  /** The easting (x) and northing (y) of a place. */
  forward(lat: number, lon: number): { x: number; y: number };
  inverse(easting: number, northing: number): LatLon | null;
}

/** A box in which one grid holds. It never crosses the dateline. */
export interface ZoneArea extends Bounds {
  readonly grid: ZoneGrid;
}

/** Stands for the zone of a polar cap. */
export const POLAR = 0;
/** Every border between zones is at a multiple of this many degrees of longitude. */
export const STRIP_DEGREES = 3;
/** The latitudes that part the bands, from the southern cap to the northern. */
export const BAND_EDGES = [...[...BANDS].map((_, i) => i * BAND_DEGREES - SOUTH_CAP.edge), NORTH_CAP.edge];

const grids = new Map<string, ZoneGrid>();

/** The figures of an easting or a northing within its square, to the metre. */
const DIGITS = 5;

/** The grid that holds at a place. */
export function gridAt(place: LatLon): ZoneGrid {
  const northern = place.lat >= 0;
  const zone = place.lat >= NORTH_CAP.edge || place.lat < -SOUTH_CAP.edge ? POLAR : utmZoneOf(place);
  const key = `${zone} ${northern}`;
  if (!grids.has(key)) {
    grids.set(key, zone === POLAR ? polarGrid(northern) : new UTMGrid(zone, northern, Ellipsoid.WGS_84));
  }
  return grids.get(key)!;
}

function polarGrid(northern: boolean): ZoneGrid {
  return {
    zone: POLAR,
    northern,
    forward: (lat, lon) => toUPS({ lat, lon }, northern),
    inverse: (easting, northing) => fromUPS({ northern, easting, northing }),
  };
}

/** Each zone within each band of latitude, and the two caps. */
export const ZONE_CELLS: readonly ZoneArea[] = [-90, ...BAND_EDGES].flatMap((south, i) =>
  cellsOfBand(south, BAND_EDGES[i] ?? 90)
);

/** The cells, joined from south to north wherever they have the same grid and the same width. */
export const ZONE_AREAS: readonly ZoneArea[] = joinBands(ZONE_CELLS);

function cellsOfBand(south: number, north: number): ZoneArea[] {
  const cells: ZoneArea[] = [];
  for (let lon = -180; lon < 180; lon += STRIP_DEGREES) {
    const grid = gridAt({ lat: (south + north) / 2, lon: lon + STRIP_DEGREES / 2 });
    const west = cells.at(-1)?.grid === grid ? cells.pop()!.west : lon;
    cells.push({ grid, west, south, east: lon + STRIP_DEGREES, north });
  }
  return cells;
}

function joinBands(cells: readonly ZoneArea[]): ZoneArea[] {
  const areas: ZoneArea[] = [];
  for (const cell of cells) {
    const below = areas.findIndex(({ grid, west, east, north }) =>
      grid === cell.grid && west === cell.west && east === cell.east && north === cell.south
    );
    if (below < 0) areas.push(cell);
    else areas[below] = { ...areas[below], north: cell.north };
  }
  return areas;
}

/** The grid zone designation of a place, such as 32V, or Z in a cap. */
export function designationAt(place: LatLon): string {
  const { zone, northern } = gridAt(place);
  if (zone === POLAR) return (northern ? "YZ" : "AB")[wrapDegrees(place.lon) < 0 ? 0 : 1];
  return zone + BANDS[clamp(Math.floor((place.lat + SOUTH_CAP.edge) / BAND_DEGREES), 0, BANDS.length - 1)];
}

/** The two letters of the 100 km square that a place lies in. */
export function squareAt(place: LatLon): string {
  const grid = gridAt(place);
  const { x, y } = grid.forward(place.lat, place.lon);
  const column = Math.floor(x / SQUARE_METERS);
  const row = Math.floor(y / SQUARE_METERS);
  if (grid.zone === POLAR) {
    const pole = POLE_OFFSET / SQUARE_METERS;
    const poleRow = SQUARES.indexOf((grid.northern ? NORTH_CAP : SOUTH_CAP).poleRow);
    return POLAR_COLUMNS[modulo(column - pole, POLAR_COLUMNS.length)] + SQUARES[poleRow + row - pole];
  }
  const firstColumn = COLUMNS_IN_ZONE * ((grid.zone - 1) % 3);
  const firstRow = grid.zone % 2 ? 0 : EVEN_ZONE_SHIFT;
  return SQUARES[firstColumn + column - 1] + SQUARES[modulo(firstRow + row, ROWS_IN_CYCLE)];
}

/** The MGRS reference of the square metre that holds a place, such as "28R CS 38912 28501". */
export function formatMGRS(place: LatLon): string {
  const { x, y } = gridAt(place).forward(place.lat, place.lon);
  const figures = [x, y].map((meters) => String(modulo(Math.floor(meters), SQUARE_METERS)).padStart(DIGITS, "0"));
  return [designationAt(place), squareAt(place), ...figures].join(" ");
}
