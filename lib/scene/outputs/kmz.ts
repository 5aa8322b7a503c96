import type { SceneFormat } from "./OutputFormat.ts";

/** KMZ: ground overlays, placemarks and screen overlays, for Google Earth and TAK. */
export const kmzFormat: SceneFormat = {
  extensions: [".kmz"],
  // A viewer stretches and blends its pixels.
  isLossless: false,
  writeScene: async (scene, path, options) => (await import("./kmz/writeKMZ.ts")).writeKMZ(scene, path, options),
};
