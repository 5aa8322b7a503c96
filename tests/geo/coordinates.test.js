import { deepEqual, equal, ok, throws } from "node:assert/strict";
import geographiclib from "geographiclib-geodesic";
import mgrs from "mgrs";
import proj4 from "proj4";
import { intersects, unionOf } from "../../lib/geo/bounds.ts";
import { Datum, Ellipsoid, LatLonPoint, Length, OptionError, UTMPoint } from "../../mod.ts";
import { between, forAll, near } from "../support/harness.js";

const metersApart = (a, b) => geographiclib.Geodesic.WGS84.Inverse(a.lat, a.lon, b.lat, b.lon).s12;

Deno.test("geodesics agree with GeographicLib to a millimetre", async () => {
  await forAll(
    [between(-90, 90), between(-180, 180), between(0, 360), between(1, 19e6)],
    (lat, lon, azimuth, distance) => {
      const { lat2, lon2 } = geographiclib.Geodesic.WGS84.Direct(lat, lon, azimuth, distance);
      const [start, end] = [new LatLonPoint(lat, lon), { lat: lat2, lon: lon2 }];
      near(metersApart(start.destination(distance, azimuth), end), 0, 0.001);
      near(start.distance(end), distance, 0.001);
      near(metersApart(start.destination(distance, start.azimuth(end)), end), 0, 0.001);
    },
  );
});

Deno.test("a geodesic between nearly opposite places is refused", () => {
  throws(() => new LatLonPoint(0, 0).distance({ lat: 0.1, lon: 179.9 }), /nearly opposite/);
});

Deno.test("UTM agrees with proj4 to a millimetre, 30° from the central meridian, on every ellipsoid", async () => {
  for (const ellipsoid of Ellipsoid.ALL) {
    const oracle = proj4(`+proj=utm +zone=60 +south +a=${ellipsoid.radius} +rf=${ellipsoid.inverseFlattening}`);
    await forAll([between(-84, 84), between(-30, 30)], (lat, offset) => {
      const place = new LatLonPoint(lat, 177 + offset);
      const point = UTMPoint.fromLatLon(place, { zone: 60, northern: false, ellipsoid });
      const [easting, northing] = oracle.forward([place.lon, lat]);
      near(Math.hypot(point.easting - easting, point.northing - northing), 0, 0.001);
      near(metersApart(point.toLatLon(ellipsoid), place), 0, 1e-6);
    }, 30);
  }
});

Deno.test("UTM zones have their exceptions for Norway and Svalbard", () => {
  const zones = [[60, 5], [55, 5], [78, 8], [78, 10], [78, 22], [78, 34], [0, -180], [0, 180]].map(([lat, lon]) =>
    UTMPoint.fromLatLon({ lat, lon }).zone
  );
  deepEqual(zones, [32, 31, 31, 33, 35, 37, 1, 60]);
});

Deno.test("there is no UTM zone 61", () => {
  throws(() => UTMPoint.fromLatLon({ lat: 0, lon: 0 }, { zone: 61 }), /UTM zone 61/);
});

Deno.test("the 23 ellipsoids have the axes that proj4 publishes", () => {
  equal(Ellipsoid.ALL.length, 23);
  const codes = {
    "Airy": "airy",
    "Australian National": "aust_SA",
    "Bessel 1841": "bessel",
    "Bessel 1841 Namibia": "bess_nam",
    "Clarke 1866": "clrk66",
    "Everest": "evrst30",
    "Fisher 1960 Mercury": "fschr60",
    "Fisher 1968": "fschr68",
    "GRS 1967": "GRS67",
    "GRS 1980": "GRS80",
    "Helmert 1906": "helmert",
    "Hough": "hough",
    "International": "intl",
    "Krassovsky": "krass",
    "Modified Airy": "mod_airy",
    "Modified Everest": "evrst48",
    "Modified Fischer": "fschr60m",
    "WSG 60": "WGS60",
    "WGS 66": "WGS66",
    "wgs_72": "WGS72",
    "wgs84": "WGS84",
  };
  for (const [name, code] of Object.entries(codes)) {
    const { a, b } = new proj4.Proj(`+proj=longlat +ellps=${code}`);
    near(Ellipsoid.named(name).radius, a, 0.001, name);
    near(Ellipsoid.named(name).polarRadius, b, 0.01, name);
  }
});

Deno.test("a misspelt ellipsoid gets a suggestion", () => {
  throws(() => Ellipsoid.named("Clark 1866"), /did you mean "Clarke 1866"/);
});

Deno.test("datum shifts agree with proj4 to a centimetre, both ways", async () => {
  for (const datum of [Datum.ED50, Datum.WGS_72]) {
    const { ellipsoid, shift } = datum;
    const from = `+proj=longlat +a=${ellipsoid.radius} +rf=${ellipsoid.inverseFlattening} +towgs84=${[
      ...shift.translation,
      ...shift.rotation,
      shift.scale,
    ]}`;
    await forAll([between(-85, 85), between(-179, 179)], (lat, lon) => {
      const [x, y] = proj4(from, "WGS84", [lon, lat]);
      near(metersApart(datum.toWGS84({ lat, lon }), { lat: y, lon: x }), 0, 0.01);
      near(metersApart(datum.fromWGS84({ lat: y, lon: x }), { lat, lon }), 0, 0.01);
    }, 50);
  }
});

Deno.test("a place may be typed in many ways", () => {
  const forms = [
    "28.2725,-16.6425",
    " 28.2725 , −16.6425 ",
    "28.2725 -16.6425",
    "28,2725; -16,6425",
    "(28.2725, -16.6425)",
    "28.2725N 16.6425W",
    "n28.2725 w16.6425",
    "16.6425W, 28.2725N",
    `28°16'21"N 16°38'33"W`,
    "28º 16′ 21″ N, 16º 38′ 33″ W",
    "28d16m21s N 16d38m33s W",
    "28:16:21N,16:38:33W",
    "28 16 21 -16 38 33",
    "N28 16.35 W16 38.55",
    "281621N 0163833W",
    "2816.35N 01638.55W",
    "28-16-21N 016-38-33W",
    "28.2725,343.3575",
    "28R 338899 3128417",
    "28 north 338899mE 3128417mN",
    "28RCS3889928417",
    "28r cs 38899 28417",
  ];
  const { easting, northing } = UTMPoint.fromLatLon({ lat: 28.2725, lon: -16.6425 });
  const fill = (form) =>
    form.replace("38899", String(Math.floor(easting)).slice(1)).replace("28417", String(Math.floor(northing)).slice(2));
  for (const form of forms.map(fill)) {
    near(metersApart(LatLonPoint.parse(form), { lat: 28.2725, lon: -16.6425 }), 0, 1.5, form);
  }
});

Deno.test("a minus sign before zero degrees applies to the minutes", () => {
  deepEqual({ ...LatLonPoint.parse(`-0°30', -0°15'`) }, { lat: -0.5, lon: -0.25 });
});

Deno.test("MGRS agrees with the mgrs package", async () => {
  await forAll([between(-79.9, 83.9), between(-180, 179.999)], (lat, lon) => {
    const reference = mgrs.forward([lon, lat], 5);
    near(metersApart(LatLonPoint.parse(reference), { lat, lon }), 0, 1, reference);
  }, 500);
});

Deno.test("a place that cannot be read says why", () => {
  throws(() => LatLonPoint.parse("-122.4,37.8"), /order may be swapped/);
  throws(() => LatLonPoint.parse("17S 500000 4000000"), /both a northern band and the south/);
  throws(() => LatLonPoint.parse("28R 338899 1000000"), /not in band R/);
});

Deno.test("text that is no place is refused", () => {
  for (
    const text of [
      "",
      "28",
      "1,2,3",
      "28N 16N",
      "28°61'N 16W",
      "-28S 16W",
      "NaN,0",
      "1,999",
      "61R 338899 3128417",
      "28RJS1234",
    ]
  ) {
    throws(() => LatLonPoint.parse(text), OptionError, text);
  }
});

Deno.test("lengths take units", () => {
  deepEqual(["15km", "500 ft", "8NM", "1.5e3", "2 miles", "3 metres"].map(Length.parse), [
    15000,
    152.4,
    14816,
    1500,
    3218.688,
    3,
  ]);
});

Deno.test("a length in degrees converts to radians", () => {
  near(Length.DECIMAL_DEGREE.toRadians(180), Math.PI, 1e-15);
});

Deno.test("text that is no length is refused", () => {
  for (const text of ["", "km", "5 parsecs", NaN]) throws(() => Length.parse(text), OptionError);
});

const box = (west, east) => ({ west, south: 0, east, north: 1 });

Deno.test("boxes join the short way, across the dateline if need be", () => {
  deepEqual(unionOf([box(179, 180), box(-180, -179)]), box(179, -179));
  deepEqual(unionOf([box(-10, -9), box(30, 31), box(0, 1)]), box(-10, 31));
  deepEqual(unionOf([box(-180, 0), box(0, 180)]), box(-180, 180));
});

Deno.test("boxes meet across the dateline", () => {
  ok(intersects(box(170, -170), box(-175, -174)) && !intersects(box(170, -170), box(0, 1)));
});
