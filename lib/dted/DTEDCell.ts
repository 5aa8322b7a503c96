import { checkInteger } from "../base/checks.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { type ColumnCache, ColumnStore } from "../elevation/ColumnStore.ts";
import type { ElevationSource, ExpectedPosts, PostGrid, SecurityMarking } from "../elevation/ElevationSource.ts";
import { extentOf, gridIfNear } from "../elevation/lattice.ts";
import type { Bounds } from "../geo/bounds.ts";
import type { ByteSource } from "../io/byteSource.ts";
import { type DTEDFrameACC, parseACC } from "./acc.ts";
import { ColumnReader } from "./ColumnReader.ts";
import { DSI_SIZE, type DTEDFrameDSI, parseDSI, stricterClass } from "./dsi.ts";
import { countColumns, headerWarnings, readHeaders } from "./headers.ts";
import { type DTEDFrameUHL, parseUHL, UHL_SIZE } from "./uhl.ts";

/** Columns are read this many at a time: enough to repay opening the file, few enough for one point to be quick. */
const RUN = 64;
/** The arc seconds between rows at levels 0, 1 and 2. */
const LEVEL_INTERVALS = [30, 3, 1];

/** The headers and posts of a DTED cell, with nothing that draws or answers questions. */
export class DTEDCell implements PostGrid, ElevationSource {
  readonly uhl: DTEDFrameUHL;
  readonly dsi: DTEDFrameDSI;
  readonly acc: DTEDFrameACC;
  readonly path: string;
  readonly warnings: string[] = [];
  readonly west: number;
  readonly south: number;
  readonly lonStep: number;
  readonly latStep: number;
  readonly columns: number;
  readonly rows: number;
  readonly footprints: readonly [Bounds];
  readonly #reader: ColumnReader;
  readonly #store: ColumnStore;

  /** Reads the headers. Columns are read when they are wanted. */
  constructor(source: ByteSource, options: ReadOptions, cache?: ColumnCache) {
    const { headers, dataStart } = readHeaders(source);
    this.uhl = parseUHL(headers, source.name);
    const { origin, lonInterval, latInterval, rows } = this.uhl;
    const columns = countColumns(source, dataStart, this.uhl);
    this.dsi = parseDSI(headers.subarray(UHL_SIZE));
    this.acc = parseACC(headers.subarray(UHL_SIZE + DSI_SIZE));
    this.path = source.name;
    this.west = origin.lon;
    this.south = origin.lat;
    this.lonStep = lonInterval / 3600;
    this.latStep = latInterval / 3600;
    this.columns = columns;
    this.rows = rows;
    this.footprints = [extentOf(this)];
    const warn = (cause: string): void => {
      this.warnings.push(cause);
      options.onWarning?.(`DTED cell "${source.name}": ${cause}`);
    };
    headerWarnings(this.uhl, this.dsi, columns).forEach(warn);
    const isComplete = this.dsi.percentCovered === 100;
    this.#reader = new ColumnReader(source, {
      dataStart,
      columns,
      rows,
      isComplete,
      lenient: options.lenient ?? false,
      warn,
    });
    this.#store = new ColumnStore(this, RUN, (window) => this.readOnce(window), cache);
  }

  /** The level that the spacing of the rows shows, since names and labels can lie. */
  get level(): number {
    const standard = LEVEL_INTERVALS.indexOf(this.uhl.latInterval);
    if (standard >= 0) return standard;
    const labelled = this.dsi.product.match(/^DTED(\d)$/);
    if (labelled) return Number(labelled[1]);
    return LEVEL_INTERVALS.filter((interval) => interval > this.uhl.latInterval).length;
  }

  get verticalAccuracy(): number | undefined {
    // Some writers put 0 where they know nothing.
    return this.acc.absoluteVertical || this.uhl.absoluteVerticalAccuracy || undefined;
  }

  get marking(): SecurityMarking {
    const { securityClass, releaseMarking, handling } = this.dsi;
    return { securityClass: stricterClass(securityClass, this.uhl.securityCode), releaseMarking, handling };
  }

  column(index: number): Int16Array {
    if (!(index >= 0 && index < this.columns) || index % 1) checkInteger("column", index, 0, this.columns - 1);
    return this.#store.get(index);
  }

  columnPart(index: number, firstRow: number, rows: number): Int16Array {
    return this.#store.get(index, firstRow, rows);
  }

  post(column: number, row: number): number {
    return this.#store.post(column, row);
  }

  readOnce(posts: ExpectedPosts): Int16Array | null {
    return this.#reader.read(posts);
  }

  gridsIn(area: Bounds): readonly PostGrid[] {
    return gridIfNear(this, area);
  }

  /** Forgets the columns that have been read. */
  release(): void {
    this.#store.clear();
  }
}
