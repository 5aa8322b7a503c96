import { latin1, packVarints, unpackVarints, viewOf } from "../../base/bytes.ts";

/** An entry of a directory: `run` tiles in a row that share some bytes, or with a run of 0, a leaf directory. */
export interface Entry {
  readonly id: number;
  readonly offset: number;
  readonly length: number;
  run: number;
}

/** Where a part of an archive lies. */
export interface Section {
  readonly offset: number;
  readonly length: number;
}

/** The parts that follow the header, in their order. */
const SECTIONS = ["root", "metadata", "leaves", "data"] as const;
type SectionName = typeof SECTIONS[number];

/** Where the tiles of an archive lie on the Earth. */
interface Coverage {
  readonly minzoom: number;
  readonly maxzoom: number;
  /** West, south, east and north. */
  readonly bounds: readonly number[];
}

/** What a header says. The compressions are the format's own numbers. */
export interface Header extends Coverage, Readonly<Record<SectionName, Section>> {
  readonly directoryCompression: number;
  readonly tileCompression: number;
  readonly holdsPNG: boolean;
  readonly holdsVectors: boolean;
}

/** The bytes in the header of a PMTiles version 3 archive. */
export const HEADER_SIZE = 127;
const MAGIC = "PMTiles\x03";
const UNCOMPRESSED = 1;
const GZIP = 2;
const PNG = 2;
/** Mapbox's and MapLibre's vector tiles. */
const VECTOR_TYPES = [1, 6];
const FIELDS_PER_ENTRY = 4;
/** The header keeps degrees as whole numbers of this fraction. */
const UNITS_PER_DEGREE = 1e7;
/** The offsets of the header's fields. */
const AT = {
  root: 8,
  metadata: 24,
  leaves: 40,
  data: 56,
  tileCount: 72,
  entryCount: 80,
  contentCount: 88,
  isClustered: 96,
  directoryCompression: 97,
  tileCompression: 98,
  tileType: 99,
  minzoom: 100,
  maxzoom: 101,
  bounds: 102,
  centerZoom: 118,
  centerLon: 119,
  centerLat: 123,
};

/** The header of an archive whose sections lie end to end, and whose directories and metadata are gzipped. */
export function packHeader(
  metadata: Coverage & { readonly center: readonly number[] },
  lengths: Record<SectionName, number>,
  counts: { tiles: number; entries: number },
): Uint8Array {
  const header = new Uint8Array(HEADER_SIZE);
  const view = viewOf(header);
  const setNumber = (at: number, value: number) => view.setBigUint64(at, BigInt(value), true);
  const setDegrees = (at: number, degrees: number) => view.setInt32(at, Math.round(degrees * UNITS_PER_DEGREE), true);
  header.set(new TextEncoder().encode(MAGIC));
  let offset = HEADER_SIZE;
  for (const name of SECTIONS) {
    setNumber(AT[name], offset);
    setNumber(AT[name] + 8, lengths[name]);
    offset += lengths[name];
  }
  setNumber(AT.tileCount, counts.tiles);
  setNumber(AT.entryCount, counts.entries);
  setNumber(AT.contentCount, counts.entries);
  header[AT.isClustered] = 1;
  header[AT.directoryCompression] = GZIP;
  header[AT.tileCompression] = UNCOMPRESSED;
  header[AT.tileType] = PNG;
  header[AT.minzoom] = metadata.minzoom;
  header[AT.maxzoom] = metadata.maxzoom;
  metadata.bounds.forEach((degrees, i) => setDegrees(AT.bounds + 4 * i, degrees));
  const [lon, lat, zoom] = metadata.center;
  header[AT.centerZoom] = zoom;
  setDegrees(AT.centerLon, lon);
  setDegrees(AT.centerLat, lat);
  return header;
}

/** What a header says, if it is that of version 3. */
export function unpackHeader(header: Uint8Array): Header | undefined {
  if (latin1(header, 0, MAGIC.length) !== MAGIC) return undefined;
  const view = viewOf(header);
  const numberAt = (at: number) => Number(view.getBigUint64(at, true));
  const [root, metadata, leaves, data] = SECTIONS.map((name) => ({
    offset: numberAt(AT[name]),
    length: numberAt(AT[name] + 8),
  }));
  return {
    root,
    metadata,
    leaves,
    data,
    directoryCompression: header[AT.directoryCompression],
    tileCompression: header[AT.tileCompression],
    holdsPNG: header[AT.tileType] === PNG,
    holdsVectors: VECTOR_TYPES.includes(header[AT.tileType]),
    minzoom: header[AT.minzoom],
    maxzoom: header[AT.maxzoom],
    bounds: [0, 1, 2, 3].map((i) => view.getInt32(AT.bounds + 4 * i, true) / UNITS_PER_DEGREE),
  };
}

/** A directory: the number of entries, and then each field for all of them. */
export function packDirectory(entries: readonly Entry[]): Uint8Array {
  return packVarints([
    entries.length,
    ...entries.map(({ id }, i) => id - (entries[i - 1]?.id ?? 0)),
    ...entries.map(({ run }) => run),
    ...entries.map(({ length }) => length),
    // Entries lie end to end, which a 0 says.
    ...entries.map(({ offset }, i) => i ? 0 : offset + 1),
  ]);
}

/** The reverse of {@link packDirectory}; undefined if the directory is damaged. */
export function unpackDirectory(bytes: Uint8Array): Entry[] | undefined {
  const values = unpackVarints(bytes);
  const [count] = values;
  if (values.length !== 1 + FIELDS_PER_ENTRY * count || !values.every(Number.isSafeInteger)) return undefined;
  const entries: Entry[] = [];
  let id = 0;
  let end = 0;
  for (let i = 0; i < count; i++) {
    id += values[1 + i];
    const run = values[1 + count + i];
    const length = values[1 + 2 * count + i];
    const stored = values[1 + 3 * count + i];
    const offset = stored ? stored - 1 : end;
    entries.push({ id, run, length, offset });
    end = offset + length;
  }
  return entries;
}
