import { byId } from "../dom.js";
import { L } from "../leaflet.js";
import { signal } from "../signals.js";
import { change, read, record, watch } from "../state.js";

/** @typedef {import("../state.js").Changes} Changes */
/** @typedef {import("./Tool.js").Part} Part */

/** What a tool, its form and its markers work with while it is in use. All of it is undone when another is chosen. */
export class ToolContext {
  #ending = new AbortController();
  #parts = signal(/** @type {Part[]} */ ([]));

  /** Aborted when the tool is left. Pass it to `addEventListener` and to requests. */
  signal = this.#ending.signal;
  /** The answer on show. */
  answer = signal(/** @type {import("../server.js").Answer | undefined} */ (undefined));
  /** The answer for a part of that one, such as one link of a network. Its chart is shown in place of the whole's. */
  detail = signal(/** @type {import("../server.js").Answer | undefined} */ (undefined));
  /** Why the question on show has no answer. */
  failure = signal(/** @type {import("../ServerError.js").ServerError | undefined} */ (undefined));
  /** The place that is pointed at on a chart, which the map marks. */
  pointed = signal(/** @type {import("leaflet").LatLngLiteral | undefined} */ (undefined));

  /** Room for the tool's own controls, above the fields. */
  panel = byId("tool-panel");
  /** Room under the answer's words. It is hidden and marked as old with them. */
  answerPanel = byId("tool-answer");
  /** Room under the map for a picture of the tool's own. While it has any content, the answer's chart is not shown. */
  pane = byId("tool-pane");

  /**
   * @param {import("./Tool.js").Tool} tool
   * @param {import("leaflet").Map} map
   * @param {import("../server.js").TileSet} tileSet
   * @param {import("../server.js").Definition} [definition] The tool's question, as /questions.json describes it.
   */
  constructor(tool, map, tileSet, definition) {
    this.tool = tool;
    this.map = map;
    this.tileSet = tileSet;
    this.definition = definition;
    /** For the tool's own layers. */
    this.layers = L.layerGroup().addTo(map);
  }

  /** The parts of the question, in the order in which they were added. */
  get parts() {
    return this.#parts.value;
  }

  /** @param {Part} part */
  addPart(part) {
    this.#parts.value = [...this.#parts.peek(), part];
  }

  /**
   * One of the tool's own values.
   * @param {string} key
   */
  read(key) {
    return read(`${this.tool.name}.${key}`);
  }

  /**
   * Changes the tool's own values, as a step that the Back button undoes.
   * @param {Changes} changes
   */
  change(changes) {
    change(this.#owned(changes));
  }

  /**
   * Changes the tool's own values, with no step in the history.
   * @param {Changes} changes
   */
  record(changes) {
    record(this.#owned(changes));
  }

  /**
   * As `watch` in state.js, until the tool is left.
   * @param {() => unknown} listener
   */
  watch(listener) {
    this.onLeave(watch(listener));
  }

  /**
   * Listens to the map until the tool is left.
   * @param {import("leaflet").LeafletEventHandlerFnMap} handlers
   */
  onMap(handlers) {
    this.map.on(handlers);
    this.onLeave(() => this.map.off(handlers));
  }

  /** @param {() => unknown} listener */
  onLeave(listener) {
    if (this.signal.aborted) listener();
    else this.signal.addEventListener("abort", () => listener());
  }

  leave() {
    this.#ending.abort();
    this.layers.remove();
    for (const room of [this.panel, this.answerPanel, this.pane]) room.replaceChildren();
  }

  /** @param {Changes} changes */
  #owned(changes) {
    return Object.fromEntries(Object.entries(changes).map(([key, value]) => [`${this.tool.name}.${key}`, value]));
  }
}
