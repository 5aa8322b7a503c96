import { checkFinite, show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { parseNumber, parseWithDecimalComma, withoutInvisibles } from "../base/text.ts";
import { RADIANS } from "../math/mod.ts";
import { Ellipsoid } from "./Ellipsoid.ts";

const EARTH_RADIUS = Ellipsoid.WGS_84.radius;

/**
 * A unit of length. Angles count as arcs of the WGS 84 equator.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Length } from "@hypso/hypso";
 *
 * equal(Length.parse("8nm"), 14816);
 * equal(Length.KM.fromMeters(1500), 1.5);
 * ```
 */
export class Length {
  /** Metres. */
  static readonly METER: Length = new Length("meter", "m", 1);
  /** Kilometres. */
  static readonly KM: Length = new Length("kilometer", "km", 1000);
  /** International feet. */
  static readonly FEET: Length = new Length("feet", "ft", 0.3048);
  /** Yards. */
  static readonly YARD: Length = new Length("yard", "yd", 0.9144);
  /** Statute miles. */
  static readonly MILE: Length = new Length("mile", "mi", 1609.344);
  /** Nautical miles. */
  static readonly NM: Length = new Length("nautical mile", "nm", 1852);
  /** Data miles, of 6,000 feet. */
  static readonly DM: Length = new Length("data mile", "dm", 1828.8);
  /** Degrees of arc. */
  static readonly DECIMAL_DEGREE: Length = new Length("degree", "deg", EARTH_RADIUS * RADIANS);
  /** Radians of arc. */
  static readonly RADIAN: Length = new Length("radian", "rad", EARTH_RADIUS);
  /** Every unit. */
  static readonly ALL: readonly Length[] = [
    Length.METER,
    Length.KM,
    Length.FEET,
    Length.YARD,
    Length.MILE,
    Length.NM,
    Length.DM,
    Length.DECIMAL_DEGREE,
    Length.RADIAN,
  ];

  /** The unit's name. */
  readonly name: string;
  /** Its short form. */
  readonly abbreviation: string;
  readonly #meters: number;

  /** Defines a unit by the metres in it. */
  constructor(name: string, abbreviation: string, meters: number) {
    this.name = name;
    this.abbreviation = abbreviation;
    this.#meters = meters;
  }

  /** Finds a unit by its name or short form. */
  static named(name: string): Length | undefined {
    const key = name.trim().toLowerCase().replace("metre", "meter").replace(/^foot$/, "feet").replace(/^nmi$/, "nm");
    return Length.ALL.find((unit) => [unit.abbreviation, unit.name, `${unit.name}s`].includes(key));
  }

  /** The metres in a length such as "15km", "500 ft" or "8nm". A bare number is metres. */
  static parse(length: string | number): number {
    const { amount, unit } = splitLength(length);
    return unit.toMeters(amount);
  }

  /** Converts from this unit to metres. */
  toMeters(amount: number): number {
    return amount * this.#meters;
  }

  /** Converts from metres to this unit. */
  fromMeters(meters: number): number {
    return meters / this.#meters;
  }

  /** Converts from this unit to radians of arc. */
  toRadians(amount: number): number {
    return amount * (this.#meters / EARTH_RADIUS);
  }

  /** Converts from radians of arc to this unit. */
  fromRadians(radians: number): number {
    return radians * (EARTH_RADIUS / this.#meters);
  }
}

/** The number and the unit of a length as it was typed. */
export function splitLength(length: string | number): { amount: number; unit: Length } {
  if (typeof length === "number") return { amount: checkFinite("length", length), unit: Length.METER };
  const text = withoutInvisibles(String(length)).trim();
  const name = text.match(/[a-z][a-z ]*$/i)?.[0] ?? "";
  // With no unit, 10,20 may be a list.
  const amount = name ? parseWithDecimalComma(text.slice(0, -name.length)) : parseNumber(text);
  const unit = name ? Length.named(name) : Length.METER;
  if (unit && Number.isFinite(amount)) return { amount, unit };
  const advice = text.includes(",")
    ? "write one number, with a decimal point and no comma between its thousands"
    : "write metres, or a number with m, km, ft, mi or nm";
  throw new OptionError(`Cannot read length ${show(length)}: ${flightLevelAdvice(text) ?? advice}`);
}

/** Why a text such as "FL100" is no length, if it is a flight level. */
export function flightLevelAdvice(text: string): string | undefined {
  const [, before, after] = text.trim().match(/^(?:FL|flight level)[ -]?(\d{1,3})$|^(\d{1,3}) ?FL$/i) ?? [];
  const level = before ?? after;
  if (level === undefined) return undefined;
  return "a flight level is a pressure altitude, whose height changes with the weather; " +
    `give the true altitude, such as ${100 * Number(level)}ft`;
}
