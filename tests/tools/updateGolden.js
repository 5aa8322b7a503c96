// Redraws the golden images that differ, and lists them for the tests that have no permission to read.
import { main } from "../../lib/cli/main.ts";
import { listGolden, sampleChart, samplePanorama } from "../support/golden.js";

const codes = [
  await main(["snapshot", "testdata/golden", "--update"]),
  await main(["snapshot", "testdata/golden/projections", "--update", "--projections", "all"]),
];
Deno.writeFileSync("testdata/profile-chart.png", (await sampleChart()).toPNG());
Deno.writeFileSync("testdata/panorama.png", (await samplePanorama()).toPNG());
const route = ["builtin:sample", "testdata/route.gpx", "--corridor", "600", "--above", "sea", "--margin", "100"];
await main(["clearance", ...route, "--home", "36.6,-84.17", "--size", "860x420", "-o", "testdata/clearance-chart.png"]);
const entries = listGolden().map((name) => {
  const scene = `import("./golden/${name.split(".")[0]}.json", { with: { type: "json" } })`;
  return `  "${name}": () => [${scene}, import("./golden/${name}.png", { with: { type: "bytes" } })],\n`;
});
Deno.writeTextFileSync(
  "testdata/golden.js",
  `// Made by \`deno task golden\`.\nexport default {\n${entries.join("")}};\n`,
);
Deno.exitCode = Math.max(...codes);
