import { deepEqual, equal, throws } from "node:assert/strict";
import proj4 from "proj4";
import { parsePlace, parsePosition } from "../../lib/geo/parsePlace.ts";
import { LatLonPoint, Length } from "../../mod.ts";
import { between, forAll, near } from "../support/harness.js";

const TEIDE = new LatLonPoint(28.2725, -16.6425);
const UPS = { north: "+lat_0=90", south: "+lat_0=-90" };
const upsOf = (cap) => proj4(`+proj=stere ${UPS[cap]} +k=0.994 +x_0=2000000 +y_0=2000000 +datum=WGS84`);

Deno.test("a place is read as other programs write it", () => {
  for (
    const text of [
      "geo:28.2725,-16.6425",
      "geo:28.2725,-16.6425,3715;crs=wgs84;u=35",
      "geo:28.2725,-16.6425?z=15",
      "geo:0,0?q=28.2725,-16.6425(Teide)",
      "@28.2725,-16.6425,15z",
      "[28.2725, -16.6425]",
      "28.2725,-16.6425,3715",
      `28 deg 16' 21.00" N, 16 deg 38' 33.00" W`,
      "28 degrees 16 min 21 sec north 16 degrees 38 min 33 sec west",
      "2816.35,N,01638.55,W",
      "\u202a28.2725, \u200e-16.6425\u202c",
      "28,2725 -16,6425",
      "28,2725, -16,6425",
    ]
  ) near(TEIDE.distance(parsePlace(text)), 0, 0.001, text);
});

Deno.test("UTM may have units, labels and a leading zero", () => {
  for (const text of ["28R 338900.00 m E 3128400.00 m N", "28R 0338900 3128400", "UTM zone 28R E338900 N3128400"]) {
    deepEqual(parsePlace(text), parsePlace("28R 338900 3128400"), text);
  }
});

Deno.test("a place that could be read in two ways is refused with the cause", () => {
  for (
    const [text, cause] of [
      ["48,25 11", /comma may be a decimal one/],
      ["48 11,25", /comma may be a decimal one/],
      ["48,25,11", /write it like/],
      [`36°76'15"N 84°15'00"W`, /place "36°76'15"N 84°15'00"W": it has 76 minutes, and minutes must be under 60$/],
      ["36 30 N, 84 76 W", /76 minutes/],
      ["3676N 08415W", /76 minutes/],
      ["36 30 60 N 84 15 0 W", /60 seconds/],
      ["36.5 30 N 84 15 W", /fraction too early/],
      ["36.6N 84.25N", /two latitudes/],
      ["W36.6, E84.25", /two longitudes/],
      ["36.6N -84.25W", /both a minus sign and W/],
      ["28R CS 38900 284", /same number of digits/],
      ["CS 38900 28400", /MGRS without its grid zone/],
      ["gf456521", /MGRS without its grid zone/],
      ["28RCS38928", /same number of digits/],
      ["ZAH 12345 123", /same number of digits/],
      ["ZDH 123 456", /no square DH in Z/],
      ["ZRA 123 456", /no square RA in Z/],
      ["Y 2100000 1950000", /not in band Y/],
      ["north 338900 3128400", /outside the polar cap/],
      ["geo:0,0?q=Teide", /search for a name/],
      ["geo:1,2;crs=moon", /not WGS 84/],
    ]
  ) throws(() => parsePlace(text), cause, text);
});

Deno.test("an altitude after a place is noticed", () => {
  const texts = ["28.5,-16.5,30", "28, -16, 30", "geo:28,-16,30", "@28.5,-16.5,15z", "28R, 338900, 3128400"];
  deepEqual(texts.map((text) => parsePosition(text).hasAltitude), [true, true, true, false, false]);
});

Deno.test("UPS agrees with proj4 to a millimetre", async () => {
  for (const [cap, sign] of [["north", 1], ["south", -1]]) {
    await forAll([between(84, 89.999), between(-180, 180)], (lat, lon) => {
      const [easting, northing] = upsOf(cap).forward([lon, sign * lat]);
      const place = LatLonPoint.parse(`UPS ${cap} ${easting.toFixed(4)} ${northing.toFixed(4)}`);
      near(place.distance({ lat: sign * lat, lon }), 0, 0.001);
    }, 50);
  }
  equal(parsePlace("Z 2000000 2000000").lat, 90);
});

Deno.test("polar MGRS squares lie where the lettering puts them", () => {
  for (
    const [text, cap, easting, northing] of [
      ["ZAH0000000000", "north", 2000000.5, 2000000.5],
      ["BAN0000000000", "south", 2000000.5, 2000000.5],
      ["YZG 9 9", "north", 1995000, 1995000],
      ["Z GC 12 34", "north", 2412500, 1534500],
      ["AKN 5 5", "south", 955000, 2055000],
      ["BAY 1 1", "south", 2015000, 3015000],
    ]
  ) {
    const [lon, lat] = upsOf(cap).inverse([easting, northing]);
    near(LatLonPoint.parse(text).distance({ lat, lon }), 0, 0.001, text);
  }
});

Deno.test("a length has a decimal comma only where it can be nothing else", () => {
  deepEqual(["1,5km", "0,125 km", "\u200e15km\u200f"].map(Length.parse), [1500, 125, 15000]);
  for (const text of ["1,500 ft", "10,20"]) throws(() => Length.parse(text), /no comma/, text);
});
