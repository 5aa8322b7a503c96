import { Misplaced } from "../../analysis/Misplaced.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { type Bound, OptionError, type Spelling } from "../../base/OptionError.ts";
import { NO_HEIGHTS } from "../../elevation/crop.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { Call, type Typed } from "../../options/Call.ts";
import type { OptionTable } from "../../options/Option.ts";
import { amountOf, messageFor, nameOf, respell } from "../../options/wording.ts";
import { isDistance } from "./description.ts";
import { serverFrontEnd } from "./query.ts";

/** Why a question is refused, and the key of the option at fault if one is. */
export interface Refusal {
  readonly refusal: string;
  readonly option: string | undefined;
}

/** Places that differ by fewer degrees than this are the same. */
const SAME_PLACE = 1e-6;
const UNITS = { m: Length.METER, ft: Length.FEET, km: Length.KM };
/** The steps to which a limit is rounded, in each unit. */
const STEPS_PER_UNIT = { m: 100, ft: 100, km: 1000 };

/** Words errors, warnings and advice as a form's reader knows them: by the fields' labels, and in their units. */
export class ViewerWording {
  readonly #table: OptionTable;
  readonly #unit: HeightUnit;

  constructor(table: OptionTable, unit: HeightUnit = "m") {
    this.#table = table;
    this.#unit = unit;
  }

  /** An option's label. One that the page lacks says so. */
  readonly spell: Spelling = (key) => {
    const { label = nameOf(key), server } = this.#table[key] ?? {};
    return server ? `“${label}”` : `the command's “${label}” option`;
  };

  /** A line of an answer, with labels in place of flags. */
  line(text: string): string {
    return respell(text, this.spell);
  }

  /** The refusal for an error in a call. */
  refusal(error: Error, typed: Typed = {}): Refusal {
    if (error.message.startsWith(NO_HEIGHTS) && typed.at?.length === 1) return this.#outside("at");
    const option = error instanceof OptionError ? error.option : undefined;
    const own = error instanceof Misplaced ? this.#misplaced(error, typed) : this.#pastBound(error);
    return own ?? { refusal: messageFor(error, this.spell), option };
  }

  /** Names only the limit that was passed, since other limits may be narrower than the far one. */
  #pastBound(error: Error): Refusal | undefined {
    if (!(error instanceof OptionError) || !error.bound || !error.option) return undefined;
    const { option, bound } = error;
    // The limit on a place or a file is that of something else, such as a link's length.
    if (["place", "places", "file", "route", undefined].includes(this.#table[option]?.kind)) return undefined;
    const reason = bound.reason ? `, since ${bound.reason}` : "";
    const side = bound.side === "least" ? "more" : "less";
    return { refusal: `${this.spell(option)} must be ${this.#amount(option, bound)} or ${side}${reason}.`, option };
  }

  /** A limit in its field's unit, rounded so that it is itself allowed. It has no commas, since a field refuses 9,842. */
  #amount(key: string, { side, amount }: Bound): string {
    const option = this.#table[key];
    if (option.kind !== "length") return amountOf(option, amount).replaceAll(",", "");
    const unit = isDistance(key) ? "km" : this.#unit;
    const steps = Number((UNITS[unit].fromMeters(amount) * STEPS_PER_UNIT[unit]).toPrecision(12));
    const shown = (side === "least" ? Math.ceil(steps) : Math.floor(steps)) / STEPS_PER_UNIT[unit];
    return `${shown} ${unit}`;
  }

  #misplaced({ at, why }: Misplaced, typed: Typed): Refusal | undefined {
    const option = this.#optionAt(at, typed);
    if (option === undefined) return undefined;
    if (why.fault === "underground") {
      const height = this.#table[option].heightOption;
      if (height === undefined) return undefined;
      const ground = this.#amount(height, { side: "least", amount: why.ground });
      return {
        refusal: `${this.spell(height)} is under the ground, which is ${ground} above sea level there.`,
        option: height,
      };
    }
    if (why.fault === "outside") return this.#outside(option);
    return {
      refusal: `${this.spell(option)} is on a hole in the data. Move it, or turn on ${this.spell("fillVoids")}.`,
      option,
    };
  }

  #outside(option: string): Refusal {
    const wayOut = `Move it onto the heights or, over open sea, turn on ${this.spell("fillSea")}.`;
    return { refusal: `${this.spell(option)} is outside the data. ${wayOut}`, option };
  }

  /** The option whose one place this is. Among several, the error's own words say better which is meant. */
  #optionAt({ lat, lon }: LatLon, typed: Typed): string | undefined {
    const keys = Object.keys(typed).filter((key) => ["place", "places"].includes(this.#table[key]?.kind));
    return keys.find((key) => {
      const { values } = Call.typed(this.#table, { [key]: typed[key] }, serverFrontEnd(""));
      const [place, another] = [values[key]].flat() as LatLon[];
      return !another && Math.abs(place.lat - lat) < SAME_PLACE && Math.abs(wrapDegrees(place.lon - lon)) < SAME_PLACE;
    });
  }
}
