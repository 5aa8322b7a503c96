import { suggest } from "../base/checks.ts";
import { statIfPermitted } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { OutputFile } from "../base/OutputFile.ts";
import { extensionOf, pathOf } from "../base/paths.ts";
import { asOneRun } from "../base/runs.ts";
import { sidecarsOf } from "../formats/worldFile.ts";
import { Canvas } from "../image/Canvas.ts";
import { encodeImage, type ImageFormat } from "../image/codecs.ts";
import { EMPTY_CHECKSUM, joinChecksums, pngEnd, pngStart } from "../image/png/encode.ts";
import { type Bands, openBands, type RenderOptions } from "./bands.ts";
import type { Scene } from "./Scene.ts";
import { resolveScene } from "./sceneFile.ts";
import { holdsEncodedHeights } from "./Stage.ts";

/** How a scene is written to a file. */
export interface RenderFileOptions extends RenderOptions {
  /** Also write a world file and an .aux.xml, so that GDAL and QGIS open the picture in its place. */
  georef?: boolean;
}

const FORMATS: Partial<Record<string, ImageFormat>> = {
  "": "png",
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".webp": "webp",
};

/**
 * Draws a scene, or a scene file, in memory.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { render } from "@hypso/hypso";
 *
 * const canvas = await render({
 *   view: { projection: "utm", size: [400, 300] },
 *   layers: [{ type: "terrain", source: "builtin:sample" }, { type: "scale-bar" }],
 * });
 * equal(canvas.width, 400);
 * ```
 */
export async function render(scene: Scene | string | URL, options: RenderOptions = {}): Promise<Canvas> {
  return await drawScene(await resolveScene(scene, options.folder), options);
}

/** Draws a scene that has been checked. */
export async function drawScene(scene: Scene, options: RenderOptions): Promise<Canvas> {
  using bands = await openBands(scene, options);
  return await assemble(bands);
}

/**
 * Draws a scene, or a scene file, to a .png, .jpg or .webp file, which appears whole or not at all. A PNG is streamed,
 * so it may be larger than memory, and has the bytes of `(await render(scene)).toPNG()`. A file that the scene
 * itself reads is refused as the output.
 */
export async function renderToFile(
  scene: Scene | string | URL,
  path: string | URL,
  options: RenderFileOptions = {},
): Promise<void> {
  const write = async () => await writePicture(await resolveScene(scene, options.folder), pathOf(path), options);
  await asOneRun(write, options.onWarning);
}

/** The format that a picture's name asks for. */
export function formatOf(path: string): ImageFormat {
  const format = FORMATS[extensionOf(path)];
  if (format) return format;
  throw new OptionError(
    `Cannot write a picture as "${path}": ${suggest(extensionOf(path), [".png", ".jpg", ".webp"])}`,
  );
}

/** Draws a scene that has been checked to a file, and returns its projection's size. */
export async function writePicture(
  scene: Scene,
  path: string,
  options: RenderFileOptions,
): Promise<{ width: number; height: number }> {
  const format = formatOf(path);
  if (options.georef && path === "-") throw new OptionError("Cannot georeference standard output: name a file");
  if (format !== "png" && holdsEncodedHeights(scene)) {
    throw new OptionError(`Cannot write encoded heights to "${path}": lossy compression would garble them; use PNG`);
  }
  using bands = await openBands(scene, options);
  const sidecars = options.georef ? sidecarsOf(path, bands.projection.georeference()) : [];
  using picture = new OutputFile(path);
  using world = sidecars[0] && new OutputFile(sidecars[0][0]);
  using system = sidecars[1] && new OutputFile(sidecars[1][0]);
  if (format === "png") await streamPNG(bands, picture);
  else picture.write(await encodeImage(await assemble(bands), format));
  [world, system].forEach((file, i) => file?.write(sidecars[i][1]));
  for (const file of [picture, world, system]) file?.commit();
  if (!options.georef && path !== "-" && statIfPermitted(`${path}.aux.xml`)) {
    options.onWarning?.(
      `"${path}.aux.xml" and its world file are from an earlier picture; delete them, or use --georef`,
    );
  }
  return bands.projection;
}

async function assemble(bands: Bands): Promise<Canvas> {
  const canvas = new Canvas(bands.projection.width, bands.projection.height);
  for await (const band of bands.draw()) {
    if ("pixels" in band) canvas.data.set(band.pixels, band.job.top * canvas.width * 4);
  }
  return canvas;
}

/** The first band decides whether the file is grey or opaque. If a later one proves that wrong, the file starts again. */
async function streamPNG(bands: Bands, output: OutputFile, least = 0): Promise<void> {
  let [kind, checksum] = [least, EMPTY_CHECKSUM];
  for await (const band of bands.draw(() => kind)) {
    if (!("rows" in band)) continue;
    const { rows, job } = band;
    if (job.top === 0) output.write(pngStart(bands.projection.width, bands.projection.height, kind = rows.kind));
    if ((rows.kind | kind) !== kind) {
      output.restart();
      return await streamPNG(bands, output, rows.kind | kind);
    }
    // A band that set out before the kind was known may be too narrow.
    const { chunks, checksum: sum } = rows.kind === kind ? rows : bands.encodeAgain(job, kind);
    for (const chunk of chunks) output.write(chunk);
    checksum = joinChecksums(checksum, sum);
  }
  output.write(pngEnd(checksum));
}
