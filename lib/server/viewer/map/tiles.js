// The tiles of the map, and notices of what is wrong with those in view.
import { isConnected } from "../connection.js";
import { L } from "../leaflet.js";
import { addNotice } from "../notices.js";
import { computed, signal, untracked } from "../signals.js";
import { read, watch } from "../state.js";
import { overlapsAny } from "./overlap.js";
import { Tile } from "./Tile.js";
import { zoomOffsetOf } from "./view.js";

/** The most reasons that one notice gives. */
const MAX_REASONS = 2;

/** More keys for the tiles' query, such as `{ shadows: "" }`. A tool that sets it empties it when it is left. */
export const tileQuery = signal(/** @type {Record<string, string>} */ ({}));

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
export function startTiles(map, set) {
  /** @type {Map<HTMLElement, Tile>} */
  const tiles = new Map();
  const query = computed(() => queryOf(set));
  const notice = signal("");
  const review = () => notice.value = noticeOf([...tiles.values()], map);

  const TileLayer = L.GridLayer.extend({
    /**
     * @param {import("leaflet").Coords} coordinates
     * @param {import("leaflet").DoneCallback} done
     */
    createTile({ x, y, z }, done) {
      const tile = new Tile(`${z + zoomOffsetOf(set)}/${x}/${y}.png`, review);
      tiles.set(tile.element, tile);
      tile.load(query.peek());
      // Leaflet would hide a tile that failed, and leave a hole that looks like no data.
      tile.settled.then(() => done(undefined, tile.element));
      return tile.element;
    },
  });
  /** @type {import("leaflet").GridLayer} */
  const layer = Reflect.construct(TileLayer, [{ tileSize: set.tileSize }]);
  layer.on("tileunload", ({ tile: element }) => {
    tiles.get(element)?.drop();
    tiles.delete(element);
  });
  map.on("moveend", review);
  addNotice(() => notice.value);

  watch(() => {
    const wanted = query.value;
    // A server that has come back may have other heights, so even the tiles that are on show are asked for again.
    const canLoad = isConnected.value;
    untracked(() => {
      for (const tile of tiles.values()) if (canLoad || tile.query !== wanted) tile.load(wanted);
    });
  });
  layer.addTo(map);
}

/** @param {import("../server.js").TileSet} set */
function queryOf({ styles }) {
  const style = styles.find((name) => name === read("style"));
  // With `partial`, a damaged cell does not take its healthy neighbours with it.
  return `?${new URLSearchParams({ partial: "true", ...style && { style }, ...tileQuery.value })}`;
}

/**
 * @param {Tile[]} tiles
 * @param {import("leaflet").Map} map
 */
function noticeOf(tiles, map) {
  const inView = tiles.filter((tile) => tile.reasons.length > 0 && overlapsAny(tile.element, [map.getContainer()]));
  const reasons = [...new Set(inView.flatMap((tile) => tile.reasons))].sort();
  const others = reasons.length - MAX_REASONS;
  const sentences = [
    ...inView.some((tile) => tile.hasFailed) ? ["The striped part of the map could not be drawn"] : [],
    ...reasons.slice(0, MAX_REASONS),
    ...others > 0 ? [`There ${others === 1 ? "is 1 more reason" : `are ${others} more reasons`}`] : [],
  ];
  return sentences.map((sentence) => sentence.replace(/\.?$/, ".")).join(" ");
}
