import { OptionError } from "../base/OptionError.ts";
import { OutputFile } from "../io/OutputFile.ts";
import { Projection } from "../proj/Projection.ts";
import { openBands, type RenderOptions } from "./bands.ts";
import type { WrittenMap } from "./outputs/OutputFormat.ts";
import { kmzFormat, outputFormatOf, pdfFormat, tiffFormat } from "./outputs/table.ts";
import type { Scene } from "./Scene.ts";
import { holdsEncodedHeights, isOnPaper, isPaged } from "./Stage.ts";
import { pagesNeedPDF } from "./viewOptions.ts";

/** How a scene is written to a file. */
export interface RenderFileOptions extends RenderOptions {
  /** Also write a world file and an .aux.xml, so that GDAL and QGIS open the picture in its place. A .tif needs neither. */
  georef?: boolean;
  /** Write the terrain's numbers, and not its colours, to a .tif: heights, slopes, aspects or a hillshade's greys. */
  values?: boolean;
}

/** Draws a scene that has been checked to a file, and returns its size. */
export async function writePicture(
  scene: Scene,
  path: string,
  options: RenderFileOptions,
): Promise<WrittenMap> {
  const format = outputFormatOf(path);
  if (isPaged(scene) && format !== pdfFormat) throw pagesNeedPDF();
  if (options.georef && [tiffFormat, kmzFormat, pdfFormat].includes(format)) {
    options.onWarning?.(`"${path}" holds its own place, so no world file is written; leave out --georef`);
    options = { ...options, georef: false };
  }
  if (isOnPaper(scene) && (options.values || format === kmzFormat)) {
    throw new OptionError(`Cannot put a sheet's margin in ${options.values ? "values" : "a KMZ"}: leave out the paper`);
  }
  if (options.values) return await writeValues(scene, path, options);
  if (options.georef && path === "-") throw new OptionError("Cannot georeference standard output: name a file");
  if (!format.isLossless && holdsEncodedHeights(scene)) {
    throw new OptionError(`Cannot write encoded heights to "${path}": lossy compression would garble them; use PNG`);
  }
  if (scene.overlay && format.image === "jpeg") {
    throw new OptionError(`Cannot write an overlay to "${path}": a JPEG cannot be seen through; use PNG`);
  }
  if ("writeScene" in format) return await format.writeScene(scene, path, options);
  using bands = await openBands(scene, options);
  const sidecars = options.georef ? await placingFiles(path, bands.projection) : [];
  // All are opened first, so that one which cannot be written stops the others.
  using picture = new OutputFile(path);
  using world = sidecars[0] && new OutputFile(sidecars[0][0]);
  using system = sidecars[1] && new OutputFile(sidecars[1][0]);
  await format.write({ path, bands }, picture);
  world?.write(sidecars[0][1]);
  system?.write(sidecars[1][1]);
  picture.commit(sidecars.map(([sidecar]) => sidecar));
  world?.commit();
  system?.commit();
  return bands.projection;
}

async function placingFiles(path: string, projection: Projection) {
  const { sidecarsOf } = await import("../formats/placement/worldFile.ts");
  return sidecarsOf(path, projection.georeference());
}

async function writeValues(scene: Scene, path: string, options: RenderFileOptions): Promise<Projection> {
  if (outputFormatOf(path) !== tiffFormat) {
    throw new OptionError(`Cannot write values to "${path}": only a GeoTIFF holds them; name it .tif`);
  }
  const { writeValuesTIFF } = await import("./outputs/writeTIFF.ts");
  // Numbers are resampled only if a view asks for that.
  const { view = {} } = scene;
  const keepsGrid = !(view instanceof Projection) && Object.keys(view).every((key) => key === "bbox");
  const shown: Scene = keepsGrid ? { ...scene, view: { ...view, size: "native" } } : scene;
  return await writeValuesTIFF(shown, path, options);
}
