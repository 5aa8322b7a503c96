import { create } from "../../dom.js";
import { lookUp } from "../../server.js";
import { heightUnit } from "../../settings.js";
import { CellField } from "./CellField.js";
import { mastText, readMast } from "./masts.js";
import { FIRST_COLUMNS, tidyName } from "./sites.js";

/** The values that any site may be given here. Those that a table gave it besides are shown too. */
const OWN_VALUES = { power: "As below, or 25mW", gain: "As below, or 3dBi", sensitivity: "As below, or -120dBm" };

/** The fields of one site. It stays on the page while the site changes, so that it keeps the focus. */
export class SiteRow {
  #list;
  #index;
  #name = new CellField((typed) => this.#rename(typed));
  #mast = new CellField((typed) => this.#setMast(typed));
  #place = new CellField((typed) => this.#moveTo(typed));
  /** @type {Map<string, CellField>} */
  #own = new Map();
  #more = create("button", { type: "button", className: "icon" }, "⋯");
  #remove = create("button", { type: "button", className: "icon" }, "×");
  #details = create("div", { className: "site-details" });
  #datum = create("p", { className: "hint" });
  #fault = create("p", { className: "error", role: "alert" });
  element = create("li", {});

  /**
   * @param {import("./SiteList.js").SiteList} list
   * @param {number} index
   */
  constructor(list, index) {
    this.#list = list;
    this.#index = index;
    this.#mast.input.inputMode = "decimal";
    this.#more.onclick = () => list.opened.value = this.#details.hidden ? this.#site.name : "";
    this.#remove.onclick = () => list.remove(index);
    this.#details.append(create("label", {}, "Place", this.#place.input), this.#place.error);
    const fields = create("div", { className: "site" }, this.#name.input, this.#mast.input, this.#more, this.#remove);
    this.element.append(fields, this.#name.error, this.#mast.error, this.#datum, this.#fault, this.#details);
  }

  /** Whether any of its fields holds text that was refused. */
  get isRefused() {
    return [this.#name, this.#mast, this.#place].some(({ isRefused }) => isRefused.value);
  }

  /**
   * @param {string} usualMast The height that a site has if it has none of its own.
   * @param {string} fault Why the server refused this site, if it did.
   */
  show(usualMast, fault) {
    const site = this.#site;
    const { name, lat, lon, height, above = "ground" } = site;
    const isOpen = this.#list.opened.value === name;
    this.#name.show(name, `Name of site ${this.#index + 1}`);
    this.#mast.show(mastText(height), `Mast of ${name}, in ${heightUnit()} above the ${above}`, mastText(usualMast));
    this.#place.show(`${lat}, ${lon}`, `Place of ${name}`);
    Object.assign(this.#more, { ariaLabel: `More of ${name}`, title: "Its place and its own radio" });
    this.#more.ariaExpanded = String(isOpen);
    this.#more.classList.toggle("has-own", Object.keys(site).some((column) => !FIRST_COLUMNS.includes(column)));
    Object.assign(this.#remove, { ariaLabel: `Remove ${name}`, title: "Remove" });
    this.#datum.textContent = above === "ground" || !height ? "" : `Its height is above the ${above}.`;
    this.#fault.textContent = fault;
    this.#details.hidden = !isOpen;
    this.#showOwnValues(site);
  }

  get #site() {
    return this.#list.sites.peek()[this.#index];
  }

  /** @param {import("./sites.js").Site} site */
  #showOwnValues(site) {
    /** @type {Partial<Record<string, string>>} */
    const hints = OWN_VALUES;
    for (const column of new Set([...Object.keys({ ...hints, ...site }), ...this.#own.keys()])) {
      if (FIRST_COLUMNS.includes(column)) continue;
      const field = this.#own.get(column) ?? this.#addField(column);
      field.show(site[column] ?? "", `${labelOf(column)} of ${site.name}`, hints[column]);
    }
  }

  /** @param {string} column */
  #addField(column) {
    const field = new CellField((typed) => this.#list.edit(this.#index, { [column]: typed }));
    this.#details.append(create("label", {}, labelOf(column), field.input));
    this.#own.set(column, field);
    return field;
  }

  /** @param {string} typed */
  #setMast(typed) {
    this.#list.edit(this.#index, { height: readMast(typed, this.#site.above) });
  }

  /** @param {string} typed */
  #rename(typed) {
    const name = tidyName(typed);
    const { sites, opened } = this.#list;
    if (name === "") throw new Error("Give the site a name.");
    if (sites.peek().some((site, i) => site.name === name && i !== this.#index)) {
      throw new Error("Another site has that name.");
    }
    if (opened.peek() === this.#site.name) opened.value = name;
    this.#list.edit(this.#index, { name });
  }

  /** @param {string} typed */
  async #moveTo(typed) {
    if (typed === "") throw new Error("Give the site's place in degrees, UTM or MGRS.");
    const { name } = this.#site;
    const { lat, lon } = await lookUp(typed);
    if (this.#site?.name === name) this.#list.edit(this.#index, { lat: String(lat), lon: String(lon) });
  }
}

/** @param {string} column */
function labelOf(column) {
  return column === "above" ? "Height above" : column[0].toUpperCase() + column.slice(1);
}
