import { deepEqual, equal } from "node:assert/strict";
import { encodeImage, render } from "../../mod.ts";
import { save } from "./cells.js";
import { output } from "./harness.js";

/** It needs the sample, the font, the coastlines and every kernel but DTED's. */
const SCENE = {
  view: { bbox: [-90, 28, -75, 38], size: [300, 600] },
  layers: [{ type: "terrain", source: "builtin:sample" }, { type: "coastlines", detail: "110m" }, {
    type: "title",
    text: "Ω",
  }],
};

/** Runs Deno, which must succeed. */
export const deno = (args, options) => output(Deno.execPath(), args, options);

/** Asserts that the library and the command, reached from an empty folder, draw the same bytes as this checkout. */
export async function assertWorks(cwd, { specifier, testing, command, flags = [], env }) {
  const expected = (await render(SCENE)).toPNG();
  save(`${cwd}/scene.json`, JSON.stringify(SCENE));
  await output(command[0], [...command.slice(1), "render", "scene.json", "--threads", 2, "-o", "command.png"], {
    cwd,
    env,
  });
  deepEqual(Deno.readFileSync(`${cwd}/command.png`), expected);
  for (const format of ["jpeg", "webp"]) {
    await output(command[0], [...command.slice(1), "render", "scene.json", "-o", `command.${format}`], { cwd, env });
    deepEqual(Deno.readFileSync(`${cwd}/command.${format}`), await encodeImage(await render(SCENE), format));
  }
  if (!specifier) return;
  save(
    `${cwd}/main.js`,
    `import { render } from "${specifier}";
    import { assertSnapshot } from "${testing}";
    await assertSnapshot(await render(${JSON.stringify(SCENE)}), Uint8Array.of(${expected}));
    console.log("same");`,
  );
  equal(await deno(["run", "-q", ...flags, "main.js"], { cwd, env }), "same\n");
}
