// The size at which to ask for a chart, which follows the window.
import { byId } from "../dom.js";
import { signal } from "../signals.js";

/** A chart is drawn at least this wide, so that its labels fit, and is shrunk to a narrower window. */
const MIN_WIDTH = 440;
const MAX_WIDTH = 2000;
const HEIGHT = 260;
/** On a phone, the map needs the room more. No chart is drawn lower than this. */
const SMALL_HEIGHT = 240;
const SMALL_WINDOW = "(max-width: 720px), (max-height: 600px)";
const RESIZE_PAUSE_MS = 300;

/** As the option `size` takes it. */
export const chartSize = signal(measure());

let timer = 0;
let windowWidth = innerWidth;
addEventListener("resize", () => {
  // A phone's keyboard changes only the height.
  if (windowWidth === innerWidth) return;
  windowWidth = innerWidth;
  clearTimeout(timer);
  timer = setTimeout(() => chartSize.value = measure(), RESIZE_PAUSE_MS);
});

function measure() {
  const width = Math.min(Math.max(byId("pane").clientWidth, MIN_WIDTH), MAX_WIDTH);
  return `${width}x${matchMedia(SMALL_WINDOW).matches ? SMALL_HEIGHT : HEIGHT}`;
}
