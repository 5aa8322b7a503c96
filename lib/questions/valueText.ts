// An option's value in words, for reports and for the notes of maps.
import { formatNumber, groupDigits } from "../base/text.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { fileNameOf } from "../formats/sourceFacts.ts";
import type { LatLon } from "../geo/latLon.ts";
import { pow } from "../math/mod.ts";
import { isPath } from "../options/kinds.ts";
import type { Option } from "../options/Option.ts";
import { amountOf } from "../options/wording.ts";

/** Enough for any value that is typed, but not for the noise of a change of units. */
const DIGITS = 8;
const PLACE_DECIMALS = 6;
const NUMBER_AND_UNIT = /^([-+]?[\d.,]+)\s*([a-zµμ'][\w/µμ]*)$/i;

/** A value in the option's own unit. `stated` gives the name of a file. */
export function valueText(option: Option, value: unknown, stated?: unknown): string {
  if (option.kind === "file" || option.kind === "route") {
    const paths = [stated].flat().filter(isPath);
    if (paths.length > 0) return paths.map((path) => fileNameOf(String(path))).join(", ");
    return Array.isArray(stated) ? "given as a list" : "from a file";
  }
  if (option.kind === "place") {
    const { lat, lon } = value as LatLon;
    return `${formatNumber(lat, PLACE_DECIMALS)},${formatNumber(lon, PLACE_DECIMALS)}`;
  }
  if (typeof value === "number") {
    return amountOf(option, Number(option.kind === "power" ? formatNumber(value, 2) : value.toPrecision(DIGITS)));
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (option.kind === "pair") return (value as number[]).map((each) => amountOf(option, each)).join(" to ");
  return Array.isArray(value) ? value.join(", ") : String(typeof value === "object" ? stated ?? "given" : value);
}

/** A value as its user knows it, and then in the option's unit if that differs: "25 mW (13.98 dBm)". */
export function valueAsStated(option: Option, value: unknown, stated?: unknown): string {
  const plain = valueText(option, value, stated);
  if (["file", "route", "place"].includes(option.kind)) return plain;
  const typed = String([stated].flat().at(-1) ?? "").trim();
  const [, amount, unit] = NUMBER_AND_UNIT.exec(typed) ?? [];
  // What such an option's reader gives has no unit to be written with.
  if (option.kind === "text" && option.parse) return unit ? `${amount} ${unit}` : typed;
  if (typeof value !== "number") return plain;
  const isSameUnit = unit === undefined || plain.toLowerCase().endsWith(` ${unit.toLowerCase()}`);
  const isMetric = option.kind === "length" && /^k?m$/i.test(unit ?? "");
  if (!isSameUnit && !isMetric) return `${amount} ${unit} (${plain})`;
  return option.kind === "power" && !option.parse ? `${plain} (${inWatts(value)})` : plain;
}

/** A place's text in degrees, after its easting and northing if its user works in a grid. */
export function withGrid(degrees: string, place: LatLon, crs: NationalGrid | undefined): string {
  const cells = crs?.cellsOf(place).filter(Boolean) ?? [];
  return cells.length > 0 ? `${cells.join(",")} (${degrees})` : degrees;
}

function inWatts(dBm: number): string {
  const milliwatts = Number(pow(10, dBm / 10).toPrecision(3));
  return milliwatts < 1000 ? `${groupDigits(milliwatts)} mW` : `${groupDigits(milliwatts / 1000)} W`;
}
