import { placeText } from "../../map/places.js";
import { computed, signal } from "../../signals.js";
import { freeName, packSites, siteOf, tableOf, unpackSites } from "./sites.js";

/** @typedef {import("./sites.js").Site} Site */

/** Mail and chat programs cut or refuse longer links. */
const MAX_ADDRESS_LENGTH = 6000;
const STORAGE_PREFIX = "hypso-sites-";

/** The sites of the network. They are in the address if they fit, and otherwise in the tab's storage. */
export class SiteList {
  #context;

  /** Why the last change was not made. */
  refusal = signal("");
  /** The name of the site whose own values are on show. */
  opened = signal("");

  #packed = computed(() => {
    const kept = this.#context.read("kept");
    return kept === undefined ? this.#context.read("list") : stored(kept);
  });
  #unpacked = computed(() => this.#packed.value === undefined ? [] : unpackSites(this.#packed.value));
  sites = computed(() => this.#unpacked.value ?? []);
  /** The table that goes with each question. */
  file = computed(() => fileOf(this.sites.value));

  /** What the reader should know of where the sites are kept. */
  caution = computed(() => {
    const isKept = this.#context.read("kept") !== undefined;
    if (!this.#unpacked.value) {
      return isKept
        ? "This network's sites were too long for its link, so load their table."
        : "The sites in this link are damaged, perhaps because it was cut short.";
    }
    return isKept ? "These sites are too long for a link, and stay in this tab. To share them, save their table." : "";
  });

  /** @param {import("../ToolContext.js").ToolContext} context */
  constructor(context) {
    this.#context = context;
    const option = context.definition?.options.find(({ name }) => name === "sites");
    /** The most sites that the server takes. */
    this.limit = /** @type {{ limit?: number } | undefined} */ (option)?.limit ?? Infinity;
  }

  /** @param {import("leaflet").LatLng} place */
  addAt(place) {
    const sites = this.sites.peek();
    this.add({ name: freeName(sites, "Site", sites.length + 1), ...cellsOf(place) });
  }

  /** @param {Site} site */
  add(site) {
    const sites = this.sites.peek();
    if (sites.length < this.limit) return this.replace([...sites, site]);
    this.refusal.value = `The server takes up to ${this.limit} sites. For more, run hypso network on their table.`;
  }

  /**
   * @param {number} index
   * @param {Record<string, string>} cells An empty one is removed.
   */
  edit(index, cells) {
    const sites = this.sites.peek();
    this.replace(sites.with(index, siteOf({ ...sites[index], ...cells })), { keepsRelay: !("name" in cells) });
  }

  /**
   * @param {number} index
   * @param {import("leaflet").LatLng} place
   */
  move(index, place) {
    this.edit(index, cellsOf(place));
  }

  /** @param {number} index */
  remove(index) {
    this.replace(this.sites.peek().toSpliced(index, 1));
  }

  /**
   * Takes one step in the history. A relay is asked for by its sites' names, so it ends unless those are unchanged.
   * @param {Site[]} sites
   */
  replace(sites, { keepsRelay = false } = {}) {
    const packed = sites.length > 0 ? packSites(sites) : undefined;
    const fits = !packed || String(new URLSearchParams({ packed })).length <= MAX_ADDRESS_LENGTH;
    const kept = fits ? undefined : store(packed);
    if (!fits && !kept) {
      this.refusal.value = "The browser has no room to keep these sites. Shorten their names and notes.";
      return;
    }
    this.refusal.value = "";
    this.#context.change({ list: fits ? packed : undefined, kept, ...!keepsRelay && { join: undefined } });
  }
}

/**
 * Some sites as the file that the server reads.
 * @param {Site[]} sites
 */
export function fileOf(sites) {
  // With the mark, spreadsheets know that it is UTF-8.
  return new File(["\ufeff", tableOf(sites)], "sites.csv", { type: "text/csv" });
}

/** @param {import("leaflet").LatLng} place */
function cellsOf(place) {
  const [lat, lon] = placeText(place).split(",");
  return { lat, lon };
}

/**
 * Gives the key under which some text is now kept, unless the browser refuses it.
 * @param {string} text
 */
function store(text) {
  const key = crypto.getRandomValues(new Uint32Array(2)).join("-");
  try {
    sessionStorage.setItem(STORAGE_PREFIX + key, text);
    return key;
  } catch {
    return undefined;
  }
}

/** @param {string} key */
function stored(key) {
  try {
    return sessionStorage.getItem(STORAGE_PREFIX + key) ?? "";
  } catch {
    return "";
  }
}
