import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { groupDigits } from "../../base/text.ts";
import type { PixelTransform } from "../raster/Raster.ts";
import { MAX_ROW_LENGTH } from "./sidecars.ts";

const DECIMAL = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;

/** The number that some text spells, with a decimal point or comma; undefined if it spells none. */
export function parseGridValue(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text.replace(",", "."));
  return /^[-+]?(nan|inf|infinity)$/i.test(text) ? NaN : undefined;
}

/** The lines of a name and a value that head an ASCII grid, or fill a .hdr. */
export class EsriHeader {
  readonly #path: string;
  readonly #values = new Map<string, string[]>();

  constructor(text: string, path: string) {
    this.#path = path;
    for (const line of text.split(/[\r\n]/)) {
      const [name, value] = line.trim().toLowerCase().split(/\s+/);
      this.#values.set(name, [...this.#values.get(name)?.slice(0, 1) ?? [], value ?? ""]);
      if (new Set(this.#values.get(name)).size > 1 && /^[a-z]/.test(name)) throw this.error(`it gives ${name} twice`);
    }
  }

  /** An error about the header. */
  error(cause: string, wayOut = "mend it, or get it again"): DataError {
    return new DataError(`Cannot read "${this.#path}": ${cause}; ${wayOut}`, { path: this.#path });
  }

  /** A value in lower case, if it is there. */
  text(name: string): string | undefined {
    return this.#values.get(name)?.[0];
  }

  /** A number, if it is there. */
  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseGridValue(text);
    if (value === undefined) throw this.error(`its ${name} is ${show(text)}, which is not a number`);
    return value;
  }

  /** A whole number from `least` up, which must be there unless it has a default. */
  count(name: string, least: number, byDefault?: number): number {
    const value = this.number(name) ?? byDefault;
    if (value === undefined) throw this.error(`it has no ${name}`);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw this.error(`its ${name} is ${value}, which is not a whole number from ${least} up`);
  }

  /** The columns and rows. */
  size(): { width: number; height: number } {
    const width = this.count("ncols", 1);
    if (width > MAX_ROW_LENGTH) throw this.error(`its ncols is past the limit of ${groupDigits(MAX_ROW_LENGTH)}`);
    return { width, height: this.count("nrows", 1) };
  }

  /** Where the grid lies, by its lower left corner or pixel, or by its upper left pixel. */
  transform(): PixelTransform {
    const dx = this.number("cellsize") ?? this.number("dx") ?? this.number("xdim");
    const dy = this.number("cellsize") ?? this.number("dy") ?? this.number("ydim");
    if (!(dx !== undefined && dy !== undefined && dx > 0 && dy > 0)) throw this.error("it has no cellsize above 0");
    const span = this.size().height * dy;
    const left = this.#edge({ xllcorner: 0, xllcenter: -dx / 2, ulxmap: -dx / 2 });
    const top = this.#edge({ yllcorner: span, yllcenter: span - dy / 2, ulymap: dy / 2 });
    return [left, dx, 0, top, 0, -dy];
  }

  /** The first of some coordinates that is there, plus its distance from the edge. */
  #edge(distances: Record<string, number>): number {
    const names = Object.keys(distances);
    const name = names.find((name) => this.#values.has(name));
    if (!name) throw this.error(`it has no ${names.join(" or ")} to say where it lies`);
    return this.number(name)! + distances[name];
  }
}
