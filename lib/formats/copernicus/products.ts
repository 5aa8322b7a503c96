// The two Copernicus DEMs on AWS: where their files are, and what their licence asks.
import type { Credit } from "../../elevation/metadata.ts";

/** The nominal metres between posts, which name a product. */
export type Product = 30 | 90;

/** A whole degree, by its south-west corner. */
export interface Cell {
  readonly lat: number;
  readonly lon: number;
}

/** The rows in a cell of each product. */
export const ROWS: Readonly<Record<Product, number>> = { 30: 3600, 90: 1200 };
/** How many times coarser than its posts the smallest overview of each product is. */
export const COARSEST_OVERVIEW: Readonly<Record<Product, number>> = { 30: 8, 90: 4 };

/** The address of a file in a product's bucket, on AWS or on a mirror. A mirror's query, which may be a key, is kept. */
export function addressOf(product: Product, file: string, mirror: string | undefined): string {
  const bucket = `copernicus-dem-${product}m`;
  if (mirror === undefined) return `https://${bucket}.s3.amazonaws.com/${file}`;
  const url = new URL(mirror);
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/${bucket}/${file}`;
  return url.href;
}

/** How the names of a product's tiles begin. Their number is tenths of an arc second, not metres. */
export function prefixOf(product: Product): string {
  return `Copernicus_DSM_COG_${product / 3}_`;
}

/** A cell's file in a product's bucket. */
export function fileOf(product: Product, { lat, lon }: Cell): string {
  const north = `${lat < 0 ? "S" : "N"}${String(Math.abs(lat)).padStart(2, "0")}`;
  const east = `${lon < 0 ? "W" : "E"}${String(Math.abs(lon)).padStart(3, "0")}`;
  const name = `${prefixOf(product)}${north}_00_${east}_00_DEM`;
  return `${name}/${name}.tif`;
}

/** The licence fixes these words, which are those for adapted data. */
export function creditOf(product: Product): Credit {
  return {
    text: `produced using Copernicus WorldDEM-${product} © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH ` +
      "2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved",
    notice: "The organisations in charge of the Copernicus programme by law or by delegation do not incur any " +
      `liability for any use of the Copernicus WorldDEM-${product}`,
  };
}
