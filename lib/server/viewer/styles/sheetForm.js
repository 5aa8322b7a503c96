// The fields of a sheet, and the options that they stand for.
import { create } from "../dom.js";

/** @typedef {{ bbox: string, center: string }} Area */

const SCALES = [1000, 2500, 5000, 10_000, 25_000, 50_000, 100_000, 250_000, 500_000, 1_000_000];
const FIT_VIEW = "view";
const FIT_ANSWER = "answer";

/** The form of a sheet, with the ways to fill its menus and to read its options. */
export function createSheetForm() {
  const fields = {
    paper: create("select", { name: "paper" }),
    landscape: menuOf("landscape", [["", "Portrait"], ["true", "Landscape"]]),
    scale: menuOf("scale", [
      [FIT_VIEW, "Fit the view"],
      [FIT_ANSWER, "Fit the answer"],
      ...SCALES.map((scale) => [String(scale), scaleText(scale)]),
    ]),
    grid: menuOf("grid", [["", "None"], ["utm", "UTM"], ["mgrs", "MGRS"]]),
    title: create("input", { name: "title", placeholder: "The place, by default", maxLength: 200 }),
    declination: create("input", { name: "declination", type: "date" }),
  };
  const hasNorth = create("input", { name: "north", type: "checkbox" });
  const now = new Date();
  fields.declination.valueAsDate = new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));
  fields.declination.ariaLabel = "Date of magnetic north";
  fields.declination.disabled = true;
  hasNorth.onchange = () => fields.declination.disabled = !hasNorth.checked;
  let isOrientationChosen = false;
  fields.landscape.onchange = () => isOrientationChosen = true;
  const element = create(
    "form",
    {},
    create("label", {}, "Paper", fields.paper),
    create("label", {}, "Orientation", fields.landscape),
    create("label", {}, "Scale", fields.scale),
    create("label", {}, "Grid", fields.grid),
    create("label", { className: "wide" }, "Title", fields.title),
    create("label", { className: "check" }, hasNorth, "Magnetic north on"),
    fields.declination,
  );

  return {
    element,

    /** @param {string[]} papers */
    offerPapers(papers) {
      if (fields.paper.length > 0) return;
      fields.paper.append(...papers.map((paper) => new Option(paper[0].toUpperCase() + paper.slice(1), paper)));
      fields.paper.value = "A4";
    },

    /**
     * Turns the paper as the view is, until the reader chooses.
     * @param {{ x: number, y: number }} size The view's pixels.
     */
    orientLike({ x, y }) {
      if (!isOrientationChosen) fields.landscape.value = x > y ? "true" : "";
    },

    /** @param {boolean} hasAnswer */
    offerAnswer(hasAnswer) {
      if (!hasAnswer && fields.scale.value === FIT_ANSWER) fields.scale.value = FIT_VIEW;
      for (const option of fields.scale.options) option.disabled = option.value === FIT_ANSWER && !hasAnswer;
    },

    /** Why there can be no sheet yet. */
    missing: () => hasNorth.checked && !fields.declination.value ? "Give the date of magnetic north." : undefined,

    /**
     * @param {Area} area
     * @returns {Record<string, string | undefined>}
     */
    options({ bbox, center }) {
      const scale = fields.scale.value;
      const framing = { [FIT_VIEW]: { bbox }, [FIT_ANSWER]: {} }[scale] ?? { center, scale };
      return {
        ...framing,
        paper: fields.paper.value,
        landscape: fields.landscape.value || undefined,
        grid: fields.grid.value || undefined,
        title: fields.title.value.trim() || undefined,
        declination: hasNorth.checked ? fields.declination.value : undefined,
      };
    },
  };
}

/** @param {number} scale */
export function scaleText(scale) {
  return `1:${scale.toLocaleString("en")}`;
}

/**
 * What a map shows, as a sheet's options take it.
 * @param {import("leaflet").Map} map
 * @returns {Area}
 */
export function areaOf(map) {
  const bounds = map.getBounds();
  const [southWest, northEast, center] = [bounds.getSouthWest(), bounds.getNorthEast(), map.getCenter()]
    .map((place) => place.wrap());
  const [west, east] = bounds.getEast() - bounds.getWest() >= 360 ? [-180, 180] : [southWest.lng, northEast.lng];
  const written = (/** @type {number[]} */ numbers) => numbers.map((degrees) => degrees.toFixed(6)).join();
  return { bbox: written([west, southWest.lat, east, northEast.lat]), center: written([center.lat, center.lng]) };
}

/**
 * @param {string} name
 * @param {string[][]} choices Each as its value and its words.
 */
function menuOf(name, choices) {
  return create("select", { name }, ...choices.map(([value, words]) => new Option(words, value)));
}
