import { L } from "../../leaflet.js";
import { greatCircle } from "../../map/greatCircle.js";
import { Marker } from "../../map/Marker.js";
import { placeText, readPlace } from "../../map/places.js";
import { nearView } from "../../map/worldCopies.js";
import { signal } from "../../signals.js";
import { MAX_POINTS } from "./points.js";

/** @typedef {import("leaflet").LatLng} LatLng */

const HOME_COLOR = "#00785a";
/** The answer draws the route. This only joins the points until it comes. */
const GUIDE = { color: "#56626d", weight: 1.5, dashArray: "4 4", interactive: false };
const GUIDE_HALVINGS = 4;

/** The markers of a drawn route and of home, and what clicks and drags do to them. */
export class Drawing {
  #context;
  #route;
  #guide;
  #home;
  /** @type {Marker[]} */
  #markers = [];
  /** The index of the point that was clicked. */
  selected = signal(/** @type {number | undefined} */ (undefined));
  isDragging = signal(false);
  /** Whether the next click is home, and not a point. */
  isPlacingHome = signal(false);

  /**
   * @param {import("../ToolContext.js").ToolContext} context
   * @param {import("./FlightRoute.js").FlightRoute} route
   */
  constructor(context, route) {
    this.#context = context;
    this.#route = route;
    this.#guide = L.polyline([], GUIDE).addTo(context.layers);
    this.#home = this.#newMarker({ label: "Home", letter: "H", color: HOME_COLOR }, (home) => context.change({ home }));
    context.watch(() => this.#showPoints());
    context.watch(() => {
      const place = readPlace(context.read("home"));
      if (place) this.#home.show(place);
      else this.#home.remove();
    });
    context.onMap({ moveend: () => this.#showGuide() });
    context.onLeave(() => [this.#home, ...this.#markers].forEach((marker) => marker.remove()));
  }

  /** The index of the point that the Remove button takes: the one that was clicked, or else the last. */
  get removable() {
    const last = this.#points.length - 1;
    return Math.min(this.selected.value ?? last, last);
  }

  /** @param {LatLng} place Where the map was clicked. */
  place(place) {
    const route = this.#route;
    if (this.isPlacingHome.value) {
      this.#context.change({ home: placeText(place) });
      this.isPlacingHome.value = false;
    } else if (this.#points.length >= MAX_POINTS) {
      route.refusal.value = `A drawn route has at most ${MAX_POINTS} points: open a longer one as a file.`;
    } else if (!route.fileName && route.points.value) {
      this.selected.value = undefined;
      route.draw([...this.#points, placeText(place)]);
    }
  }

  /**
   * @param {number} index
   * @param {string} [point] Without one, the point is removed.
   */
  replace(index, point) {
    if (!point) this.selected.value = undefined;
    this.#route.draw(this.#points.toSpliced(index, 1, ...point ? [point] : []));
  }

  get #points() {
    return this.#route.points.value ?? [];
  }

  #showPoints() {
    const points = this.#points;
    for (const marker of this.#markers.splice(points.length)) marker.remove();
    points.forEach((point, index) => {
      this.#markers[index] ??= this.#newMarker({
        label: `Point ${index + 1}`,
        isSmall: true,
        onSelect: () => this.selected.value = index,
      }, (moved) => this.replace(index, moved));
      this.#markers[index].show(/** @type {LatLng} */ (readPlace(point)), {
        isSelected: index === this.selected.value,
      });
    });
    this.#showGuide();
  }

  /**
   * @param {ConstructorParameters<typeof Marker>[1]} options
   * @param {(place: string | undefined) => void} onChange Hears its new place, or that it is deleted.
   */
  #newMarker(options, onChange) {
    return new Marker(this.#context.map, {
      ...options,
      onDrag: () => {
        this.isDragging.value = true;
        this.#showGuide();
      },
      onMove: (place) => {
        onChange(placeText(place));
        this.isDragging.value = false;
      },
      onDelete: () => {
        onChange(undefined);
        this.isDragging.value = false;
      },
    });
  }

  #showGuide() {
    const places = this.#markers.map(({ place }) => nearView(this.#context.map, place));
    this.#guide.setLatLngs(places.slice(1).map((to, i) => greatCircle(places[i], to, GUIDE_HALVINGS)));
  }
}
