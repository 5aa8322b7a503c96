// A marker that can be dragged, or moved with the arrow keys. Every tool's markers are of this kind.
import { create } from "../dom.js";
import { L } from "../leaflet.js";
import { arrowStep } from "./arrowKeys.js";
import { pointed } from "./places.js";
import { nearView } from "./worldCopies.js";

/**
 * @typedef {object} MarkerLook
 * @property {string} label Its name for a screen reader and in its tooltip.
 * @property {string} [letter] Up to three characters inside it.
 * @property {string} [caption] Words beside it.
 * @property {string} [color] A CSS colour.
 * @property {boolean} [isSmall] For markers that come in dozens, such as waypoints.
 * @property {boolean} [isSelected]
 */

/**
 * Places are in the copy of the world that is on show, so a longitude may be past 180°. `placeText` wraps it.
 * @typedef {object} MarkerActions
 * @property {(place: import("leaflet").LatLng) => void} [onMove] After a drag or a run of keys. Without it, it is fixed.
 * @property {(place: import("leaflet").LatLng) => void} [onDrag] At each step of a move.
 * @property {() => void} [onSelect] On a click or Enter.
 * @property {() => void} [onDelete] On Delete or Backspace.
 */

const SIZE_PIXELS = 26;
/** The room that is kept between a marker that keys move and the map's edge. */
const MARGIN_PIXELS = 30;
/** A run of key presses is one move, which is over after this long. */
const PAUSE_MS = 250;

/** Keep one for as long as its place exists, and call `show` when that changes, so that it keeps the focus. */
export class Marker {
  #map;
  #layer;
  #look;
  #actions;
  #pin = create("span", { className: "pin", ariaHidden: "true" });
  #caption = create("span", { className: "caption", ariaHidden: "true" });
  #isMoving = false;
  #timer = 0;

  /**
   * @param {import("leaflet").Map} map
   * @param {MarkerLook & MarkerActions} options
   */
  constructor(map, options) {
    this.#map = map;
    this.#look = /** @type {MarkerLook} */ (options);
    this.#actions = /** @type {MarkerActions} */ (options);
    const html = create("span", {}, this.#pin, this.#caption);
    const icon = L.divIcon({ className: "marker", html, iconSize: [SIZE_PIXELS, SIZE_PIXELS] });
    const draggable = options.onMove !== undefined;
    // Leaflet would move the map to show a marker that a click has focused, from under the pointer.
    this.#layer = L.marker([0, 0], { icon, draggable, autoPan: true, autoPanOnFocus: false, riseOnHover: true });
    this.#layer.on({
      drag: () => this.#step(),
      dragend: () => this.#finishMove(),
      click: () => options.onSelect?.(),
      keydown: ({ originalEvent }) => this.#press(originalEvent),
      keyup: ({ originalEvent }) => originalEvent.key === "Tab" && this.#bringIntoView(),
    });
  }

  /** Where it is now, even in the middle of a move. */
  get place() {
    return this.#layer.getLatLng();
  }

  /**
   * Puts it on the map, unless the user is moving it.
   * @param {import("leaflet").LatLngExpression} place
   * @param {Partial<MarkerLook>} look What to change.
   */
  show(place, look = {}) {
    if (!this.#isMoving) this.#layer.setLatLng(nearView(this.#map, place));
    if (!this.#map.hasLayer(this.#layer)) {
      this.#layer.addTo(this.#map);
      this.#map.on("moveend", this.#followView, this);
    }
    this.#look = { ...this.#look, ...look };
    this.#draw();
    return this;
  }

  /** Takes it off the map, and forgets a move that is under way. It can be shown again. */
  remove() {
    clearTimeout(this.#timer);
    this.#isMoving = false;
    this.#map.off("moveend", this.#followView, this);
    this.#layer.remove();
  }

  /** Gives it the keyboard. */
  focus() {
    this.#layer.getElement()?.focus({ preventScroll: true });
  }

  #draw() {
    const { label, letter = "", caption = "", color = "", isSmall = false, isSelected = false } = this.#look;
    const element = /** @type {HTMLElement} */ (this.#layer.getElement());
    element.title = this.#actions.onMove ? `${label}: drag it, or use the arrow keys` : label;
    element.ariaLabel = element.title;
    element.classList.toggle("small", isSmall);
    element.classList.toggle("selected", isSelected);
    this.#pin.textContent = letter;
    this.#pin.style.backgroundColor = color;
    this.#caption.textContent = caption;
  }

  #followView() {
    if (!this.#isMoving) this.#layer.setLatLng(nearView(this.#map, this.place));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { onMove, onSelect, onDelete } = this.#actions;
    const step = arrowStep(event);
    if (step && onMove) this.#nudge(step);
    else if (event.key === "Enter" && onSelect) onSelect();
    else if (["Delete", "Backspace"].includes(event.key) && onDelete) {
      this.#map.getContainer().focus();
      onDelete();
    } else return;
    event.preventDefault();
  }

  /** @param {[number, number]} step In pixels. */
  #nudge(step) {
    this.#layer.setLatLng(this.#map.unproject(this.#map.project(this.place).add(step)));
    this.#step();
    this.#bringIntoView();
    this.#timer = setTimeout(() => this.#finishMove(), PAUSE_MS);
  }

  #bringIntoView() {
    this.#map.panInside(this.place, { padding: [MARGIN_PIXELS, MARGIN_PIXELS], animate: false });
  }

  #step() {
    clearTimeout(this.#timer);
    this.#isMoving = true;
    this.#actions.onDrag?.(this.place);
  }

  #finishMove() {
    this.#isMoving = false;
    this.#actions.onMove?.(pointed(this.#map, this.place));
  }
}
