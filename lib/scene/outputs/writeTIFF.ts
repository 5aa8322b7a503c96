// A map, or the numbers behind it, as a GeoTIFF.
import { OptionError } from "../../base/OptionError.ts";
import { blankTile, TILE_SIDE } from "../../codecs/tiff/tileSamples.ts";
import { GridProjection } from "../../drawing/relief/GridProjection.ts";
import { blocksOver } from "../../drawing/relief/HeightBlock.ts";
import { styleNamed } from "../../drawing/relief/styles.ts";
import { NULL_POST } from "../../elevation/ElevationSource.ts";
import { type TIFFPlan, TIFFWriter } from "../../formats/tiff/TIFFWriter.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Projection } from "../../proj/Projection.ts";
import type { Bands, RenderOptions } from "../bands.ts";
import type { Scene } from "../Scene.ts";
import { Stage } from "../Stage.ts";

const QUANTITY_NAMES = { steepness: "slope in degrees", bearing: "aspect in degrees", light: "a hillshade" };
const IN_DEGREES = /^EPSG:4326$|\+proj=longlat\b/;

/** Writes the pixels of a map. */
export async function writeMapTIFF(bands: Bands, output: OutputFile): Promise<void> {
  const { dotsPerInch, credits } = bands;
  const { width } = bands.projection;
  using writer = new TIFFWriter(output, { ...planOfView(bands.projection), sampleType: "rgba", dotsPerInch, credits });
  const tile = blankTile("rgba");
  for await (const band of bands.draw()) {
    if (!("pixels" in band)) continue;
    for (const box of blocksOver({ ...band.job, left: 0, width }, bands.projection)) {
      tile.fill(0);
      for (let row = 0; row < box.height; row++) {
        const start = 4 * ((box.top - band.job.top + row) * width + box.left);
        tile.set(band.pixels.subarray(start, start + 4 * box.width), 4 * row * TILE_SIDE);
      }
      writer.add(box.left / TILE_SIDE, box.top / TILE_SIDE, tile);
    }
  }
  writer.finish();
}

/** Writes the numbers that the terrain of a scene shows. */
export async function writeValuesTIFF(scene: Scene, path: string, options: RenderOptions): Promise<Projection> {
  const stage = await Stage.load(scene, options);
  const { terrains } = stage.built;
  if (terrains.length !== 1) {
    throw new OptionError(`Cannot write values from ${terrains.length} terrain layers: the scene must have one`);
  }
  if (scene.layers.length > 1) options.onWarning?.("Only the terrain's values are written, and no other layer");
  const [terrain] = terrains;
  const projection = await stage.showView();
  const { width, height } = projection;
  const { quantity, classes } = styleNamed(terrain.style);
  if (terrain.style === "slope" && terrain.zFactor !== 1) {
    options.onWarning?.("The slopes are those of heights times the z factor; leave it out for the ground's own");
  }
  using output = new OutputFile(path);
  using writer = new TIFFWriter(output, {
    ...planOfView(projection),
    sampleType: quantity === "light" ? "uint8" : "float32",
    // As in gdaldem, a hillshade's grey levels start at 1, which leaves 0 for no data.
    noData: quantity === "light" ? 0 : NULL_POST,
    result: quantity && QUANTITY_NAMES[quantity],
    credits: stage.credits,
    // The mean of 359° and 1° is not 180°, and a mean would hide steep ground.
    overviews: quantity === "bearing" ? "nearest" : classes ? "greatest" : "mean",
  });
  const tilesAcross = Math.ceil(width / TILE_SIDE);
  let tilesDone = 0;
  terrain.forEachValues((tile, { left, top }) => {
    writer.add(left / TILE_SIDE, top / TILE_SIDE, tile);
    tilesDone++;
    if (tilesDone % tilesAcross === 0) {
      options.onProgress?.(Math.min(height, tilesDone / tilesAcross * TILE_SIDE), height);
    }
  });
  writer.finish();
  output.commit();
  return projection;
}

function planOfView(projection: Projection): Pick<TIFFPlan, "width" | "height" | "place"> {
  const place = projection.georeference();
  const system = projection instanceof GridProjection ? projection.posts.system : undefined;
  const metersPerUnit = system?.metersPerUnit;
  const isInDegrees = system ? metersPerUnit === undefined : IN_DEGREES.test(place.crs);
  return { width: projection.width, height: projection.height, place: { ...place, isInDegrees, metersPerUnit } };
}
