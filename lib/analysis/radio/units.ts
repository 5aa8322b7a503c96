import { checkFinite, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { parseFrequency, quantityOf } from "../../base/text.ts";
import { decibelsOf, DIPOLE_GAIN } from "../../math/decibels.ts";

const WATT_IN_DBM = 30;
const KILOWATT_IN_DBM = 60;
/** The dBm of one of each unit. */
const WATT_UNITS = new Map([["mw", 0], ["w", WATT_IN_DBM], ["watt", WATT_IN_DBM], ["watts", WATT_IN_DBM], [
  "kw",
  KILOWATT_IN_DBM,
]]);
const DECIBEL_OFFSETS = new Map([["", 0], ["db", 0], ["dbi", 0], ["dbd", DIPOLE_GAIN]]);
/** With the micro sign, and with the Greek letter. */
const MICROVOLTS = ["uv", "\u00b5v", "\u03bcv"];
const RECEIVER_OHMS = 50;
const MILLIWATTS_PER_PICOWATT = 1e-9;
/** The dBµV/m of a field that gives an isotropic antenna 0 dBm at 1 MHz: 10 log(480 π² / 299.79²) + 90. */
const FIELD_OF_MILLIWATT = 77.219;

/** The dBµV/m of a field in which an isotropic antenna receives some dBm. */
export function fieldStrengthOf(power: number, megahertz: number): number {
  return power + 2 * decibelsOf(megahertz) + FIELD_OF_MILLIWATT;
}

/** A transmitter's power in dBm. A number is dBm; text needs its unit, as in "5W" or "37 dBm". */
export function parsePower(value: number | string): number {
  if (typeof value === "number") return checkFinite("power", value);
  const fail = (advice: string) => new OptionError(`Cannot use power ${show(value)}: ${advice}`);
  const { amount, unit } = quantityOf(value);
  if (!Number.isFinite(amount)) throw fail("give a number and W, mW, kW, dBm or dBW, as in 2.5W");
  if (unit === "") throw fail(`give its unit, as in ${amount}W or ${amount}dBm`);
  if (unit === "dbm") return amount;
  if (unit === "dbw") return amount + WATT_IN_DBM;
  const offset = WATT_UNITS.get(unit);
  if (offset === undefined) throw fail("its unit must be W, mW, kW, dBm or dBW");
  if (unit === "mw" && value.includes("M")) throw fail("a capital M may mean megawatts; write mW or kW");
  if (amount <= 0) throw fail("it must be above 0");
  return decibelsOf(amount) + offset;
}

/** A gain in dB. A gain over a dipole (dBd) becomes dBi. `name` says what it is, for the message. */
export function parseDecibels(name: string, value: number | string): number {
  const { amount, unit } = quantityOf(value);
  const offset = DECIBEL_OFFSETS.get(unit);
  if (Number.isFinite(amount) && offset !== undefined) return amount + offset;
  throw new OptionError(`Cannot use ${name} ${show(value)}: give a number of decibels, as in 3 or 3dB`);
}

/** A loss in dB. `name` says what it is, for the message. */
export function parseLoss(name: string, value: number | string): number {
  if (!/^db[id]$/.test(quantityOf(value).unit)) return parseDecibels(name, value);
  throw new OptionError(`Cannot use ${name} ${show(value)}: dBi and dBd are an antenna's gain; give a loss in dB`);
}

/** A warning, if a power is a bare number so large that it was probably meant as watts. */
export function doubtOfPower(power: number | string): string | undefined {
  if (typeof power !== "number" || power <= KILOWATT_IN_DBM) return undefined;
  return `A power of ${power} is ${power} dBm, which is over a kilowatt; write "${power}W" or "${power}dBm"`;
}

/** A receiver's sensitivity in dBm, from dBm or from microvolts into 50 Ω. */
export function parseSensitivity(value: number | string): number {
  const fail = (advice: string) => new OptionError(`Cannot use sensitivity ${show(value)}: ${advice}`);
  const { amount, unit } = quantityOf(value);
  if (unit === "" && amount > 0) throw fail(`it may have lost its minus sign; write -${amount}dBm, or give its unit`);
  if (Number.isFinite(amount) && (unit === "" || unit === "dbm")) return amount;
  if (!Number.isFinite(amount) || amount <= 0 || !MICROVOLTS.includes(unit)) {
    throw fail("give dBm or microvolts, as in -110dBm or 0.5uV");
  }
  const picowatts = amount * amount / RECEIVER_OHMS;
  return decibelsOf(picowatts * MILLIWATTS_PER_PICOWATT);
}

/** A frequency in MHz. A bare number is MHz. */
export function parseMegahertz(value: number | string): number {
  const megahertz = parseFrequency(String(value));
  if (Number.isFinite(megahertz) && megahertz > 0) return megahertz;
  throw new OptionError(`Cannot use frequency ${show(value)}: give one above 0, as in 900, 433.92MHz or 2.4GHz`);
}
