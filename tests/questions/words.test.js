import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { formatArea, formatShare } from "../../lib/base/measures.ts";
import { explainSight } from "../../lib/questions/profile/words.ts";
import { explainLink, linkCaptions } from "../../lib/questions/radio/words.ts";
import { lineOfSight, openElevation, radio } from "../../mod.ts";

const hills = await openElevation("builtin:sample");

Deno.test("small areas are in square metres, and a share is never rounded to none or all", () => {
  deepEqual([0, 0.00000182, 0.004567, 0.01234, 1234.5].map(formatArea), [
    "0 km²",
    "2 m²",
    "4,570 m²",
    "0.0123 km²",
    "1,235 km²",
  ]);
  deepEqual([0, 0.0001, 0.1964, 0.9999, 1].map(formatShare), ["0%", "under 0.1%", "19.6%", "over 99.9%", "100%"]);
});

Deno.test("a blocked line says how far the ground is above it, with no negative figure", () => {
  const sight = lineOfSight(hills, { from: "36.5,-84.35", to: "36.65,-84.15", fromHeight: 30, frequency: 900 });
  const words = explainSight(sight).join("\n");
  match(words, new RegExp(`^Hidden[^]*Worst obstruction: ${Math.round(-sight.leastClearance.clearance)} m above`));
  doesNotMatch(words, / -\d/);
});

Deno.test("a link among hills has one caution, with advice, and its chart keeps the model's own", async () => {
  const link = await radio(hills, { at: "36.6,-84.25", to: "36.5,-84.35", frequency: 868 });
  equal(link.warnings.length, 2);
  const cautions = explainLink(link).filter((line) => line.startsWith("Less sure"));
  deepEqual(cautions, ["Less sure: the ground rises steeply or close to an antenna; allow extra margin"]);
  equal(linkCaptions(link).at(-2), `Less sure, since ${link.warnings.join("; ")}`);
  const unknown = { ...link, loss: NaN, warnings: ["the path crosses a void"] };
  match(explainLink(unknown)[0], /^Unknown.*--fill-voids.*--fill-sea/);
});
