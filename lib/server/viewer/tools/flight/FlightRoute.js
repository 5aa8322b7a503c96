import { computed, signal, untracked } from "../../signals.js";
import { formatToSave } from "./formats.js";
import { DRAWN_NAME, drawnFile, pointsText, readPoints } from "./points.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */

/**
 * What a flight's answer holds for this tool.
 * @typedef {object} Findings
 * @property {boolean} isCorrected
 * @property {string} [missionFormat]
 * @property {string} [whyUnwritable]
 * @property {number} margin In metres.
 * @property {number} [follow] The metres above the ground at which it was corrected.
 * @property {{ lat: number, lon: number, number: number }[]} stops
 * @property {{ name: string, color: string }[]} key The colours on the map.
 * @property {string[]} stretches
 * @property {string[][]} table Its headings come first.
 * @property {string[]} notes
 */

/** The values that are true of one route only. Kept for the next, they would be a guess about its altitudes. */
const OF_ONE_ROUTE = ["waypoints", "points", "route", "altitude", "above", "home", "join", "follow", "save"];
const FORGOTTEN = Object.fromEntries(OF_ONE_ROUTE.map((key) => [key, undefined]));
/** The server's limit, with which a larger file is refused before it is read. */
const MAX_MEGABYTES = 16;

/** The files that this page was given, by name. They outlive a change of tool, and the Back button finds them. */
const held = signal(
  /** @type {Map<string, { file: File, missionFormat?: string, whyUnwritable?: string }>} */ (new Map()),
);

/** The route in use: the file that the address names, or else the points that it holds. */
export class FlightRoute {
  #context;
  /** Why the last file that was given could not be taken. */
  refusal = signal("");
  /** The drawn points, each as "LAT,LON"; undefined if the address is damaged. */
  points = computed(() => this.fileName ? [] : readPoints(this.#context.read("points")));
  /** What is sent with each question, once there is enough to send. */
  file = computed(() => {
    if (this.fileName) return held.value.get(this.fileName)?.file;
    const points = this.points.value ?? [];
    return points.length > 1 ? drawnFile(points) : undefined;
  });

  /** @param {ToolContext} context */
  constructor(context) {
    this.#context = context;
    context.watch(() => {
      const { findings } = this;
      if (findings?.missionFormat) untracked(() => this.#learnFormat(findings));
    });
  }

  /** It is kept under the name of the file's option, so that the form offers the fields that need a file. */
  get fileName() {
    return this.#context.read("waypoints");
  }

  /** Whether the address names a file that this page no longer has, as after a reload. */
  get isFileGone() {
    return Boolean(this.fileName) && !this.file.value;
  }

  get findings() {
    return /** @type {Findings | undefined} */ (this.#context.answer.value?.data);
  }

  /** @returns {import("./formats.js").Origin} */
  get origin() {
    const { fileName } = this;
    if (!fileName) return { fileName: DRAWN_NAME, isDrawn: true };
    const { missionFormat, whyUnwritable } = held.value.get(fileName) ?? {};
    return { fileName, isDrawn: false, missionFormat, whyUnwritable };
  }

  /** The format in which it is saved. */
  get format() {
    return formatToSave(this.origin, this.#context.read("save"));
  }

  /** What the reader must still do before there is a route to check. */
  get missing() {
    if (this.isFileGone) return `Open “${this.fileName}” again: this page no longer has it`;
    if (this.file.value) return undefined;
    if (!this.points.value) return "The route in this address is damaged: clear it, and draw it again";
    return this.points.value.length > 0 ? "Click the route's next point" : "Click to draw a route, or open a file";
  }

  /** @param {string[]} points */
  draw(points) {
    this.refusal.value = "";
    this.#context.change({ points: pointsText(points) });
  }

  clear() {
    this.refusal.value = "";
    this.#context.change(FORGOTTEN);
  }

  /** @param {File[]} files What was dropped or picked. */
  async open(files) {
    try {
      const file = await copyOfOnly(files);
      if (this.#context.signal.aborted) return;
      const isRestored = this.isFileGone && file.name === this.fileName;
      this.refusal.value = "";
      if (!isRestored) this.#context.change({ ...FORGOTTEN, waypoints: file.name });
      held.value = new Map(held.value).set(file.name, { file });
    } catch (error) {
      this.refusal.value = /** @type {Error} */ (error).message;
    }
  }

  /** @param {Findings} findings */
  #learnFormat({ missionFormat, whyUnwritable }) {
    const entry = held.value.get(this.fileName ?? "");
    if (!entry || entry.missionFormat === missionFormat) return;
    held.value = new Map(held.value).set(entry.file.name, { ...entry, missionFormat, whyUnwritable });
  }
}

/**
 * A copy stays the route that was checked, even if a ground station saves over the file.
 * @param {File[]} files
 */
async function copyOfOnly(files) {
  if (files.length !== 1) throw new Error(`${files.length} files were not opened: give one at a time.`);
  const [file] = files;
  const fail = (/** @type {string} */ cause) => new Error(`“${file.name}” was not opened: ${cause}.`);
  if (file.size > MAX_MEGABYTES << 20) throw fail(`it is over ${MAX_MEGABYTES} MB, so use the clearance command`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw fail("it cannot be read, and may be a folder");
  });
  return new File([bytes], file.name);
}
