import { deepEqual, equal, ok } from "node:assert/strict";
import { createTileHandler, decodeImage, VERSION } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypsoOutput, ROOT, testWithFolder } from "../support/harness.js";
import { commandNames, libraryNames, lostNames, readReleasedNames, routeNames } from "../support/publicNames.js";

/** Checks the stored groups whose titles match a pattern. */
function assertKept(titles, current) {
  const released = Object.entries(readReleasedNames()).filter(([group]) => titles.test(group));
  ok(released.length > 0);
  deepEqual(lostNames(Object.fromEntries(released), current), []);
}

testWithFolder("no released export or member is lost", async () => {
  assertKept(/^(export|member) /, await libraryNames(ROOT));
});

testWithFolder("no released command or flag is lost", async () => {
  assertKept(/^command /, await commandNames(ROOT));
});

testWithFolder("no released route is lost", async () => {
  assertKept(/^routes$/, await routeNames(ROOT, readReleasedNames().routes));
});

testWithFolder("the released spellings that no help lists are still taken", async (cwd) => {
  equal(await hypsoOutput(["-V"]), `hypso ${VERSION}\n`);
  equal(await hypsoOutput(["--version"]), `hypso ${VERSION}\n`);
  equal(await hypsoOutput(["help", "info"]), await hypsoOutput(["info", "-h"]));
  for (const flag of ["--out", "--output"]) {
    const view = ["--centre", "36.6,-84.25", "--proj", "utm", "--size", "16x16"];
    await hypsoOutput(["render", "builtin:sample", ...view, flag, `map${flag}.png`], { cwd });
    equal((await decodeImage(`${cwd}/map${flag}.png`)).width, 16);
  }
});

testWithFolder("the released queries are still answered", async () => {
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
  const ask = async (path) => await (await handler(new Request(`http://localhost${path}`))).json();
  const answer = await ask("/elevation?lat=36.6&lon=-84.25");
  ok(answer.elevation > 0);
  deepEqual(await ask("/elevation?at=36.6,-84.25"), answer);
  equal((await ask("/tilejson.json?style=slope")).style, "slope");
});

testWithFolder("the guard sees each way in which a name can be lost, and no other change", async (folder) => {
  const namesOf = (name, source) => {
    save(`${folder}/${name}/deno.json`, JSON.stringify({ exports: { ".": "./mod.ts" } }));
    save(`${folder}/${name}/mod.ts`, source);
    return libraryNames(`${folder}/${name}`);
  };
  const before = await namesOf(
    "before",
    `class Base { inherited = 1 }
    export class Shape extends Base {
      static make() {}
      hidden() {}
      protected hook() {}
      protected opened() {}
      /** @ignore */
      internal() {}
    }
    export class Demoted {}
    export interface Options { kept: 1; dropped?: 1 }
    export type Style = "kept" | "dropped";
    export type Gone = number;`,
  );
  const after = await namesOf(
    "after",
    `export class Shape { protected hidden() {} opened() {} added() {} }
    class Demoted {}
    export type { Demoted };
    export type Options = Pick<{ kept: 1; dropped: 1 }, "kept">;
    export type Style = "kept" | "added";`,
  );
  deepEqual(lostNames(before, after).sort(), [
    "export . at run time: Demoted",
    "export .: Gone",
    "member Options: dropped",
    "member Shape (protected): hook",
    "member Shape: hidden",
    "member Shape: inherited",
    "member Style: dropped",
    "member static Shape: make",
  ]);
});
