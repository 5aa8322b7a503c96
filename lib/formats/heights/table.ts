// Every format of heights is listed here, and nowhere else.
import { dtedFormat } from "./dted.ts";
import { geoTIFFFormat } from "./geotiff.ts";
import type { HeightFormat } from "./HeightFormat.ts";
import { hgtFormat } from "./hgt.ts";

/** Each format. Of equally fine files in one folder, that of the earlier format wins. */
export const HEIGHT_FORMATS: readonly HeightFormat[] = [dtedFormat, hgtFormat, geoTIFFFormat];
