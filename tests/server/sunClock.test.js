import { deepEqual, equal, ok } from "node:assert/strict";
import {
  isDate,
  isFarFrom,
  momentOf,
  offsetAt,
  timeText,
  zoneOfLongitude,
} from "../../lib/server/viewer/tools/sun/clock.js";
import { areaAround, isSmall } from "../../lib/server/viewer/tools/sun/litArea.js";

Deno.test("the viewer's slider reads the zone's clocks, also on the days when they change", () => {
  const at = (date, hours, zone) => timeText(momentOf(date, 60 * hours, zone), zone);
  equal(at("2026-12-21", 15, "America/New_York"), "2026-12-21T15:00-05:00");
  equal(at("2026-03-29", 1.5, "Europe/Oslo"), "2026-03-29T01:30+01:00");
  equal(at("2026-03-29", 2.5, "Europe/Oslo"), "2026-03-29T03:30+02:00");
  equal(at("2026-11-01", 5, "America/New_York"), "2026-11-01T05:00-05:00");
  equal(at("2026-06-21", 0, "Asia/Kathmandu"), "2026-06-21T00:00+05:45");
  equal(momentOf("2026-06-21", 60, "-03:30"), Date.UTC(2026, 5, 21, 4, 30));
});

Deno.test("the viewer guesses a zone from the longitude, and knows a far or a false one", () => {
  deepEqual([-84.2, 3, 174.8, 275.8].map(zoneOfLongitude), ["-06:00", "+00:00", "+12:00", "-06:00"]);
  ok(isFarFrom("Europe/Oslo", -84, 0) && !isFarFrom("America/New_York", -84, 0) && !isFarFrom("+13:00", -172, 0));
  deepEqual(["BST", "Europe/Nowhere", "5"].map((zone) => offsetAt(zone, 0)), [undefined, undefined, undefined]);
  deepEqual(["2028-02-29", "2026-02-29", "0002-01-01", "soon"].map(isDate), [true, false, false, false]);
});

Deno.test("wide data is lit by the sun of a box around the view", () => {
  ok(isSmall([-85, 36, -84, 37]) && !isSmall([-180, -85, 180, 85]));
  equal(areaAround([7.1, 46.1, 7.9, 46.9]), "7,46,8,47");
  equal(areaAround([179.6, 0.1, 180.4, 0.9]), "179.5,0,-179.5,1");
  equal(areaAround([0, 0, 20, 10]), undefined);
});
