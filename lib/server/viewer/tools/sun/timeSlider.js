// The time of day at which the map shows shadows.
import { create } from "../../dom.js";
import { computed, signal } from "../../signals.js";
import { clockText, momentOf, readClock, timeText } from "./clock.js";

const INITIAL_TIME = "15:00";
const STEP_MINUTES = 5;
/** Tiles are asked for once the slider has rested for this long. */
const REST_MS = 200;

/**
 * @param {import("../ToolContext.js").ToolContext} context
 * @param {import("../../state.js").Live<{ date: string, zone: string } | undefined>} day
 */
export function timeSlider(context, day) {
  const slider = create("input", {
    id: "sun-time",
    type: "range",
    min: "0",
    max: String(24 * 60 - STEP_MINUTES),
    step: String(STEP_MINUTES),
  });
  /** The minutes under the thumb, until the address has them. */
  const sliding = signal(/** @type {number | undefined} */ (undefined));
  const minutes = computed(() =>
    sliding.value ?? readClock(context.read("time") ?? "") ?? Number(readClock(INITIAL_TIME))
  );
  /** In ISO 8601, with its offset. */
  const time = computed(() => {
    if (!day.value) return undefined;
    const { date, zone } = day.value;
    return timeText(momentOf(date, minutes.value, zone), zone);
  });

  slider.oninput = () => sliding.value = slider.valueAsNumber;
  context.watch(() => {
    if (sliding.value === undefined) return;
    const rest = setTimeout(() => {
      context.record({ time: clockText(minutes.value) });
      sliding.value = undefined;
    }, REST_MS);
    return () => clearTimeout(rest);
  });

  const reading = create("output", { id: "sun-clock", ariaLive: "off" });
  context.watch(() => {
    const [, clock, offset] = time.value?.match(/T(\d\d:\d\d)(.*)/) ?? [];
    reading.textContent = slider.ariaValueText = clock ? `${clock} (UTC${offset})` : clockText(minutes.value);
    slider.valueAsNumber = minutes.value;
  });
  const label = create("label", { htmlFor: slider.id }, "Shadows at ", reading);
  const element = create("div", { className: "time-slider" }, label, slider);
  return { element, time, isSliding: computed(() => sliding.value !== undefined) };
}
