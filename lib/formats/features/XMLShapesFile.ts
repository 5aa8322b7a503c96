import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { groupDigits, parseNumber } from "../../base/text.ts";
import { decodeXML, parseXML } from "../../codecs/xml/parseXML.ts";
import type { XMLElement } from "../../codecs/xml/XMLElement.ts";
import { flightLevelAdvice } from "../../geo/Length.ts";
import type { Waypoint } from "./Route.ts";

/** A point's numbers as they are written, and where. */
export interface WrittenPoint {
  readonly line: number;
  readonly lat: string | undefined;
  readonly lon: string | undefined;
  readonly altitude: string | undefined;
}

const MAX_WARNINGS = 10;
/** Rounding in other programs leaves a pole a hair past 90°. */
const MAX_LATITUDE = 90.000001;
/** A track that comes to 0, 0 from more degrees away than this has lost its fix. */
const MAX_STEP_TO_ZERO = 1;

/** An XML file of shapes that is being read: its elements, and the checks and messages that all formats share. */
export class XMLShapesFile {
  readonly root: XMLElement;
  readonly #format: string;
  readonly #path: string;
  readonly #options: ReadOptions;
  #warnings = 0;

  constructor(format: "GPX" | "KML" | "WPML" | "FPL", bytes: Uint8Array, path: string, options: ReadOptions) {
    this.#format = format;
    this.#path = path;
    this.#options = options;
    const text = decodeXML(bytes, path);
    if (/^\s*<(!doctype\s+)?html/i.test(text)) {
      throw this.fault(1, "it is a web page, perhaps a sign-in form; download it again");
    }
    this.root = parseXML(text, (line, cause) => this.fault(line, cause));
  }

  /** The error for a line. */
  fault(line: number, cause: string): DataError {
    return new DataError(`Cannot read ${this.#format} "${this.#path}": line ${line}: ${cause}`, { path: this.#path });
  }

  /** Warns of something on a line. */
  warn(line: number, cause: string): void {
    const count = ++this.#warnings;
    const file = `${this.#format} "${this.#path}"`;
    if (count <= MAX_WARNINGS) this.#options.onWarning?.(`${file}, line ${line}: ${cause}`);
    if (count === MAX_WARNINGS + 1) this.#options.onWarning?.(`${file} has over ${groupDigits(MAX_WARNINGS)} warnings`);
  }

  /** Fails over something that cannot be read or, if lenient, warns that it is left out. */
  reject(line: number, cause: string): undefined {
    if (!this.#options.lenient) throw this.fault(line, `${cause}; mend it, or pass over it with --lenient`);
    this.warn(line, `${cause} (left out)`);
    return undefined;
  }

  /** Checks a point. */
  waypoint(written: WrittenPoint): Waypoint | undefined {
    const { line } = written;
    const lat = parseNumber(written.lat ?? "");
    const lon = parseNumber(written.lon ?? "");
    if (Number.isNaN(lat)) return this.reject(line, notANumber("latitude", written.lat));
    if (Number.isNaN(lon)) return this.reject(line, notANumber("longitude", written.lon));
    if (Math.abs(lat) > MAX_LATITUDE || Math.abs(lon) > 360) {
      const isSwapped = Math.abs(lon) <= 90 && Math.abs(lat) <= 180;
      const cause = isSwapped ? "are probably swapped" : "are not degrees";
      return this.reject(line, `the latitude ${lat} and the longitude ${lon} ${cause}`);
    }
    const place = { lat: Math.max(-90, Math.min(90, lat)), lon };
    if (!written.altitude) return place;
    const altitude = parseNumber(written.altitude);
    if (Number.isFinite(altitude)) return { lat: place.lat, lon, altitude };
    const advice = flightLevelAdvice(written.altitude);
    if (advice) return this.reject(line, `the altitude ${show(written.altitude)} cannot be used: ${advice}`);
    return this.reject(line, notANumber("altitude", written.altitude));
  }

  /** Checks the points of a recorded track, in which a receiver may write 0, 0 when it has no fix. */
  track(written: readonly WrittenPoint[]): Waypoint[] {
    const points = written.map((point) => this.waypoint(point));
    const isZero = (point: Waypoint) => point.lat === 0 && point.lon === 0;
    const isNearZero = ({ lat, lon }: Waypoint) => Math.max(Math.abs(lat), Math.abs(lon)) <= MAX_STEP_TO_ZERO;
    const fixes = points.filter((point) => point !== undefined).filter((point) => !isZero(point));
    if (fixes.length === 0 || fixes.some(isNearZero)) return points.filter((point) => point !== undefined);
    points.forEach((point, i) => {
      if (point && isZero(point)) {
        this.reject(written[i].line, "the track jumps to 0, 0, as when a receiver has no fix");
      }
    });
    return fixes;
  }
}

function notANumber(what: string, text: string | undefined): string {
  return text?.trim() ? `the ${what} ${show(text)} is not a number` : `a point has no ${what}`;
}
