import type { SceneFormat } from "./OutputFormat.ts";

/** Geospatial PDF: one page of images, vectors and text. */
export const pdfFormat: SceneFormat = {
  extensions: [".pdf"],
  // A viewer resamples its pixels.
  isLossless: false,
  writeScene: async (scene, path, options) => (await import("./pdf/writePDF.ts")).writePDF(scene, path, options),
};
