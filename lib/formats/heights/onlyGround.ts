// A folder of heights often holds other rasters too: land cover, hillshades and earlier results.
import type { WarningListener } from "../../base/listeners.ts";
import { ASSUMED, type HeightFile, type RasterFile } from "../declarations/HeightFile.ts";

/** Those of a folder's files, best first, that are the ground. Each other gets a warning, as do rivals for a grid. */
export function onlyGround(files: readonly HeightFile[], onWarning?: WarningListener): Set<HeightFile> {
  const ground = new Set(files);
  const leaveOut = (file: HeightFile, holds: string) => {
    ground.delete(file);
    onWarning?.(`"${file.path}" holds ${holds} (left out)`);
  };
  for (const file of files) {
    const { result, holdsClasses } = file.declared;
    const other = holdsClasses ? "classes, such as land cover" : result;
    if (other) leaveOut(file, `${other}, and not the ground's heights`);
  }

  const hasWiderSamples = [...ground].some((file) => file.kind === "cells" || !file.holdsBytes);
  const rasters = [...ground].filter((file) => file.kind === "raster");
  for (const rivals of Map.groupBy(rasters, gridKey).values()) {
    const winner = rivals.find(({ holdsBytes }) => !holdsBytes) ?? rivals[0];
    for (const rival of rivals) {
      if (rival.holdsBytes && !winner.holdsBytes) {
        leaveOut(rival, `single bytes on the grid of "${winner.path}", so it is taken for a picture`);
      } else if (hasWiderSamples && holdsBareBytes(rival)) {
        leaveOut(rival, "single bytes with no unit or scale, so it is taken for a picture; name it to use it");
      } else if (rival !== winner) {
        onWarning?.(
          `"${winner.path}" and "${rival.path}" are on the same grid, and the first wins; name the one you want`,
        );
      }
    }
  }
  return ground;
}

function holdsBareBytes({ holdsBytes, declared: { unit, scale = 1, offset = 0 } }: RasterFile): boolean {
  return holdsBytes && unit.from === ASSUMED && scale === 1 && offset === 0;
}

/** Formats round a grid's corner and name its system differently, so neither is compared exactly. */
function gridKey({ raster, transform, declared }: RasterFile): string {
  const { system } = declared.crs;
  const [left, dx, , top, , dy] = transform;
  const corner = system?.metersPerUnit === undefined ? null : system.inverse(left, top);
  const zone = corner && [corner.lat, corner.lon].map(Math.round);
  return [raster.width, raster.height, dx.toPrecision(6), Math.round(10 * left / dx), Math.round(10 * top / dy), zone]
    .join();
}
