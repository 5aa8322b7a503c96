// The date and the time zone, which the Horizon and Sun tools both ask for.
import { create } from "../../dom.js";
import { computed, signal } from "../../signals.js";
import { DATES, isDate, isFarFrom, offsetAt, offsetText, timeText, zoneOfLongitude } from "./clock.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */

const OFFSETS = Array.from({ length: 27 }, (_, i) => offsetText(60 * (i - 12)));

/**
 * Makes the fields, and adds their options to the tool's question.
 * @param {ToolContext} context
 * @param {{ label: string, isRequired: boolean }} dateField A required date starts as today's.
 */
export function dayFields(context, { label, isRequired }) {
  const lon = longitudeOf(context);
  // The device's zone is only offered, since the place may be far from it.
  const guess = computed(() => zoneOfLongitude(lon.value));
  const zone = computed(() => context.read("zone") ?? guess.value);
  const today = () => timeText(Date.now(), zone.value).slice(0, DATES.first.length);
  if (isRequired && context.read("date") === undefined) context.record({ date: today() });

  const dateInput = create("input", { id: "day-date", type: "date", min: DATES.first, max: DATES.last });
  const isHalfTyped = signal(false);
  const takeDate = () => {
    isHalfTyped.value = dateInput.validity.badInput;
    if (dateInput.value !== (context.read("date") ?? "")) context.change({ date: dateInput.value || undefined });
  };
  dateInput.onchange = dateInput.onkeyup = takeDate;
  context.watch(() => {
    const date = context.read("date") ?? "";
    if (dateInput.value !== date) dateInput.value = date;
    isHalfTyped.value = dateInput.validity.badInput;
  });

  const fault = computed(() => {
    const date = context.read("date");
    if (isHalfTyped.value || (date === undefined && isRequired)) return "Give a whole date";
    if (date !== undefined && !isDate(date)) return "Give a date from 1900 to 2100";
    return offsetAt(zone.value, 0) === undefined ? "There is no such time zone: choose one" : undefined;
  });
  /** Undefined while there is no date, or a field is wrong. */
  const day = computed(() => {
    const date = context.read("date");
    return date === undefined || fault.value ? undefined : { date, zone: zone.value };
  });

  const note = create("p", { id: "day-note", role: "status" });
  context.watch(() => {
    note.className = fault.value ? "error" : "note";
    note.textContent = fault.value ?? (day.value ? noteOnZone(context.read("zone"), lon.value) : "");
  });
  context.addPart({
    isInvalid: () => fault.value !== undefined,
    query(query) {
      for (const [key, value] of Object.entries(day.value ?? {})) query.set(key, value);
    },
  });

  const todayButton = create("button", { type: "button", onclick: () => context.change({ date: today() }) }, "Today");
  const element = create(
    "div",
    { className: "day-fields" },
    create("label", {}, label, dateInput),
    todayButton,
    create("label", { className: "whole-row" }, "Time zone", zoneMenu(context, guess)),
    note,
  );
  return { element, day };
}

/**
 * The longitude of the tool's marker, or else of the map's middle.
 * @param {ToolContext} context
 */
function longitudeOf(context) {
  const middle = signal(context.map.getCenter().lng);
  context.onMap({ moveend: () => middle.value = context.map.getCenter().lng });
  return computed(() => {
    const lon = parseFloat(context.read("at")?.split(",")[1] ?? "");
    return Number.isFinite(lon) ? lon : middle.value;
  });
}

/**
 * @param {string | undefined} chosen
 * @param {number} lon
 */
function noteOnZone(chosen, lon) {
  if (chosen === undefined) return "Local clocks may differ from this guess. Choose their zone to see their times.";
  if (!isFarFrom(chosen, lon, Date.now())) return "";
  return `This is not the local zone: the sun here keeps about UTC${zoneOfLongitude(lon)}.`;
}

/**
 * @param {ToolContext} context
 * @param {import("../../state.js").Live<string>} guess
 */
function zoneMenu(context, guess) {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const guessed = new Option("", "");
  const menu = create(
    "select",
    { id: "day-zone", onchange: () => context.change({ zone: menu.value || undefined }) },
    guessed,
    new Option(`${own} (this device)`, own),
    create(
      "optgroup",
      { label: "Places" },
      ...Intl.supportedValuesOf("timeZone").map((name) => new Option(name, name)),
    ),
    create("optgroup", { label: "Offsets" }, ...OFFSETS.map((offset) => new Option(`UTC${offset}`, offset))),
  );
  context.watch(() => guessed.text = `UTC${guess.value} (guessed from the longitude)`);
  context.watch(() => {
    const zone = context.read("zone") ?? "";
    if (![...menu.options].some(({ value }) => value === zone)) menu.add(new Option(zone, zone));
    if (menu.value !== zone) menu.value = zone;
  });
  return menu;
}
