import { encodeGeoTIFF } from "../../../lib/formats/tiff/encodeGeoTIFF.ts";
import { gridOf } from "../../support/terrain.js";

/** Files that the options name, by their names. */
export const files = {
  "trees.tif": encodeGeoTIFF(gridOf([-85, 36, -84, 37], 10, () => 10)),
  "clutter.csv": "code,clutter,height\n10,forest,60\n",
  "sites.csv": "lat,lon,height\n36.59,-84.262,25\n",
  "beam.csv": "azimuth,gain (dB)\n0,6\n90,-9\n180,-20\n270,0\n",
};

// The model, which alone knows of air and soil, starts at 1 km. Soil matters to low antennas and long waves.
const TRANSMITTER = { at: "36.586,-84.267", frequency: "25", height: "3", sensitivity: "-75" };

/** A small call for each mode, as the options' keys and texts. */
export const calls = [{ ...TRANSMITTER, to: "36.7,-84.1" }, { ...TRANSMITTER, radius: "3km" }];

/** Another value for each of its own options. An object gives other options too, without which it would be refused. */
export const changes = {
  opacity: "0.3",
  at: "36.58,-84.27",
  sites: "sites.csv",
  frequency: "2.4GHz",
  height: "40",
  above: { above: "sea", height: "1100" },
  power: "1mW",
  erp: "1mW",
  gain: "9dBd",
  cableLoss: "12",
  bearing: { bearing: "200", pattern: "beam.csv" },
  beamWidth: { beamWidth: "20", bearing: "200" },
  verticalBeamWidth: "3",
  tilt: { tilt: "20", verticalBeamWidth: "30", bearing: "50" },
  pattern: "beam.csv",
  to: "36.6,-84.17",
  radius: "500",
  targetHeight: "80",
  targetAbove: { targetAbove: "sea", targetHeight: "1100" },
  targetGain: "12",
  targetBearing: { targetBearing: "200", targetPattern: "beam.csv" },
  targetBeamWidth: { targetBeamWidth: "20", targetBearing: "200" },
  targetVerticalBeamWidth: "3",
  targetTilt: { targetTilt: "20", targetVerticalBeamWidth: "30", targetBearing: "230" },
  targetPattern: "beam.csv",
  targetCableLoss: "12",
  sensitivity: "-50",
  clutter: "dense-urban",
  targetClutter: "dense-urban",
  landCover: "trees.tif",
  clutterTable: { clutterTable: "clutter.csv", landCover: "trees.tif" },
  extraLoss: "12",
  polarization: "horizontal",
  climate: { climate: "equatorial", time: "0.01%", sensitivity: "-65" },
  refractivity: "400",
  permittivity: "80",
  conductivity: "5",
  time: "0.01%",
  location: "95",
  situation: "95",
  waterLevel: "960",
  result: "loss",
};
