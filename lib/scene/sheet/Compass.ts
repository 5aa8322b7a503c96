import { unreadable } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { midnightInUTC, parseDate } from "../../base/time.ts";
import { gridAt, POLAR } from "../../geo/gridZones.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { type MagneticField, magneticFieldAt, MODEL } from "../../geo/magneticField.ts";
import type { Projection } from "../../proj/Projection.ts";
import { convergenceOf, formatMinutes, type MagneticNorths, type Norths } from "./north.ts";
import { groundScales } from "./scale.ts";

/** What a sheet tells someone with a compass. */
export interface CompassAdvice {
  readonly norths: MagneticNorths;
  /** How to turn the map's bearings into magnetic ones, and whatever makes that unsafe. They are printed in bold. */
  readonly rules: readonly string[];
  readonly notes: readonly string[];
}

interface Sample extends MagneticField {
  readonly place: LatLon;
}

/** NOAA's blackout and caution zones, by the horizontal intensity in nanoteslas. The worse comes first. */
const WEAK_FIELDS = [
  { below: 2000, verdict: "a compass cannot be used" },
  { below: 6000, verdict: "a compass is unreliable" },
];
/** A hand compass is read to about this many degrees, so a greater spread across a sheet is reported. */
const NOTABLE_SPREAD = 1;
/** Scales across and down that differ by this share bend a bearing by a third of a degree. */
const NOTABLE_STRETCH = 0.01;
/** The field is sampled on a lattice that reaches the map's edges, with this many steps each way. */
const SAMPLE_STEPS = 12;
/** More zones than this are not given a rule each. */
const MAX_OTHER_ZONES = 2;

/** Magnetic north on one date, for any sheet. */
export class Compass {
  readonly #date: string;
  readonly #year: number;
  readonly #warn: WarningListener | undefined;

  /** Refuses a date for which the model does not hold. */
  constructor(date: string, onWarning?: WarningListener) {
    const year = parseInt(date);
    if (/^\s*\d{4}-/.test(date) && (year < MODEL.firstYear || year > MODEL.lastYear)) {
      const span = `${MODEL.firstYear}-01-01 to ${MODEL.lastYear}-12-31`;
      throw unreadable("declination date", date, `the ${MODEL.name} holds only from ${span}`);
    }
    this.#date = parseDate(date, "declination date");
    const [start, end] = [year, year + 1].map((each) => midnightInUTC(`${each}-01-01`));
    this.#year = year + (midnightInUTC(this.#date) - start) / (end - start);
    this.#warn = onWarning;
  }

  /** The diagram and the words for a map, which may have a grid drawn on it. It warns of what it cautions against. */
  adviceOn(map: Projection, plain: Norths | undefined, hasGrid: boolean): CompassAdvice {
    const middle = map.inverse(map.width / 2, map.height / 2);
    if (!middle || !plain) {
      throw new OptionError((spell) =>
        `Cannot use ${spell("declination")}: the sheet's centre is at a pole or off the Earth, and has no north`
      );
    }
    const field = magneticFieldAt(middle, this.#year);
    const isPolar = hasGrid && gridAt(middle).zone === POLAR;
    const convergence = isPolar ? convergenceOf(gridAt(middle), middle) : plain.convergence;
    const declination = toMinute(field.declination);
    const fromGrid = convergence === undefined ? undefined : difference(declination, convergence);
    const norths = { ...plain, convergence, declination, fromGrid, date: this.#date };
    const samples = this.#samplesOf(map);
    const [rule, ...otherRules] = rulesFor(norths, hasGrid);
    const otherZones = hasGrid && fromGrid !== undefined ? otherZoneRules(samples, middle) : [];
    const cautions = [...weakFieldCautions([field, ...samples], field), ...stretchCautions(map)];
    const spread = spreadNotes(samples, declination);
    for (const caution of cautions) this.#warn?.(caution);
    if (spread.length > 0) {
      this.#warn?.("The declination varies by over 1° across the sheet; its margin gives the range");
    }
    return {
      norths,
      rules: [...cautions.map((caution) => `${caution}.`), rule, ...otherZones],
      notes: [
        [describe(norths, field, isPolar ? "UPS" : "UTM"), ...spread].join(" "),
        [...otherRules, "A magnetic bearing is what a compass reads with no declination set on it."].join(" "),
        `${MODEL.name} (NOAA and BGS; U.S. government material, not under copyright). ` +
        `Its standard error here is ${formatMinutes(field.uncertainty)}; local rock and iron can add much more.`,
      ],
    };
  }

  #samplesOf(map: Projection): Sample[] {
    const shares = Array.from({ length: SAMPLE_STEPS + 1 }, (_, i) => i / SAMPLE_STEPS);
    const places = shares.flatMap((down) =>
      shares.flatMap((across) => map.inverse(across * map.width, down * map.height) ?? [])
    );
    return places.map((place) => ({ place, ...magneticFieldAt(place, this.#year) }));
  }
}

function toMinute(degrees: number): number {
  return Math.sign(degrees) * Math.round(Math.abs(degrees) * 60) / 60;
}

/** The angle from one north to another. Each is rounded first, so that the printed figures add up. */
function difference(to: number, from: number): number {
  return toMinute(wrapDegrees(toMinute(to) - toMinute(from)));
}

function withSide(degrees: number): string {
  return `${formatMinutes(degrees)} ${degrees < 0 ? "west" : "east"}`;
}

function describe(
  { date, declination, fromGrid }: MagneticNorths,
  { yearlyChange }: MagneticField,
  grid: string,
): string {
  const beside = (angle: number, north: string) => angle === 0 ? `along ${north}` : `${withSide(angle)} of ${north}`;
  const ofGrid = fromGrid === undefined ? "" : ` and ${beside(fromGrid, `${grid} grid north`)}`;
  const change = toMinute(yearlyChange) === 0 ? "less than 1′" : withSide(yearlyChange).replace(/^0°0?/, "");
  return `At the centre on ${date}, magnetic north (MN) is ${beside(declination, "true north")}${ofGrid}. ` +
    `It moves ${change} a year.`;
}

/** A bearing is measured clockwise, so it is smaller from a north that lies further east. */
function ruleFor(kind: string, magneticNorth: number): string {
  if (magneticNorth === 0) return `A magnetic bearing is the same as a ${kind} bearing.`;
  const [there, back] = magneticNorth > 0 ? ["subtract", "add"] : ["add", "subtract"];
  const angle = formatMinutes(magneticNorth);
  return `From a ${kind} bearing to a magnetic bearing, ${there} ${angle}. From magnetic to ${kind}, ${back} ${angle}.`;
}

/** The rules for each north, beginning with the one that bearings on this map are measured from. */
function rulesFor({ trueNorth, convergence, declination, fromGrid }: MagneticNorths, hasGrid: boolean): string[] {
  const ofTrue = ruleFor("true", declination);
  const ofGrid = fromGrid === undefined ? [] : [ruleFor("grid", fromGrid)];
  if (hasGrid && fromGrid !== undefined) return [...ofGrid, ofTrue];
  // With no lines to go by, a protractor is squared to the page.
  if (toMinute(trueNorth) === 0) return [`True north is up the page. ${ofTrue}`, ...ofGrid];
  if (toMinute(trueNorth + (convergence ?? NaN)) === 0) return [`Grid north is up the page. ${ofGrid[0]}`, ofTrue];
  const ofPage = ruleFor("map", difference(declination, -trueNorth));
  return [`Measure map bearings from straight up the page. ${ofPage}`, ofTrue, ...ofGrid];
}

/** Each zone's grid has its own north, so the rule of the centre is out by degrees beyond the zone's border. */
function otherZoneRules(samples: readonly Sample[], middle: LatLon): string[] {
  const zones = Map.groupBy(samples, ({ place }) => gridAt(place).zone);
  const own = gridAt(middle).zone;
  zones.delete(own);
  if (zones.size === 0) return [];
  const nameOf = (zone: number) => zone === POLAR ? "the UPS grid" : `zone ${zone}`;
  const limit = `That holds only in ${nameOf(own)}.`;
  if (zones.size > MAX_OTHER_ZONES) return [`${limit} Each other zone has its own grid north.`];
  const rules = [...zones].map(([zone, within]) => {
    const angles = within.map(({ place, declination }) => declination - (convergenceOf(gridAt(place), place) ?? NaN));
    const [least, most] = rangeAbout(angles.filter(Number.isFinite), angles[0]);
    return `In ${nameOf(zone)}: ${ruleFor("grid", toMinute(wrapDegrees((least + most) / 2)))}`;
  });
  return [[limit, ...rules].join(" ")];
}

/** The furthest that some angles lie to each side of another, without a jump at 180°. */
function rangeAbout(angles: readonly number[], middle: number): [number, number] {
  const offsets = angles.map((angle) => wrapDegrees(angle - middle));
  return [middle + Math.min(0, ...offsets), middle + Math.max(0, ...offsets)];
}

function spreadNotes(samples: readonly Sample[], atCentre: number): string[] {
  const [least, most] = rangeAbout(samples.map(({ declination }) => declination), atCentre);
  if (most - least <= NOTABLE_SPREAD) return [];
  if (most - least > 180) return ["Across the sheet the declination varies by over 180°."];
  return [`Across the sheet the declination varies from ${[least, most].map(wrapDegrees).map(withSide).join(" to ")}.`];
}

function weakFieldCautions(fields: readonly MagneticField[], atCentre: MagneticField): string[] {
  const weakest = Math.min(...fields.map(({ intensity }) => intensity));
  const zone = WEAK_FIELDS.find(({ below }) => weakest < below);
  if (!zone) return [];
  const where = atCentre.intensity < zone.below ? "here" : "on part of the sheet";
  return [
    `Near the magnetic pole, ${zone.verdict} ${where}: the horizontal field is under ${groupDigits(zone.below)} nT`,
  ];
}

function stretchCautions(map: Projection): string[] {
  const { across, down } = groundScales(map);
  const isStretched = Math.abs(across / down - 1) > NOTABLE_STRETCH;
  return isStretched ? ["This projection does not keep angles, so a bearing measured on the sheet is false"] : [];
}
