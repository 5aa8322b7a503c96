// Needs Linux x64 with npm, and Debian's qemu-user, libc6-arm64-cross and libgcc-s1-arm64-cross.
import { equal } from "node:assert/strict";
import { listGolden } from "../support/golden.js";
import { hypsoOutput, MOD, output, ROOT, testWithFolder } from "../support/harness.js";

const ARM_DENO = "@deno/linux-arm64-glibc@2.9.6";
/** A common server processor, which QEMU emulates twice as fast as its default. */
const EMULATION = ["-cpu", "neoverse-n1", "-L", "/usr/aarch64-linux-gnu"];

const SITE = "builtin:sample --at 36.586,-84.267 --height 15";
const RADIO = `radio ${SITE} --frequency 868 --power 25mW --sensitivity -120`;
/** Commands by the file that they write. A GeoTIFF holds the values, which a picture would round to a few colours. */
const COMMANDS = {
  "radio.png": `${RADIO} --radius 4km --size 400`,
  "radio.tif": `${RADIO} --radius 4km`,
  "viewshed.tif": `viewshed ${SITE} --radius 6km --result least-height`,
  "sheet.pdf": "render builtin:sample --paper A5 --dpi 100 --contours 100 --grid mgrs --peaks --title Sheet",
};

/** Unpacks Deno for ARM64 into a folder, and gives a function that runs Hypso in it and returns what that printed. */
async function installOnArm(cwd) {
  const tarball = await output("npm", ["pack", "--silent", ARM_DENO], { cwd });
  await output("tar", ["-xzf", tarball.trim()], { cwd });
  const deno = (args) => output("qemu-aarch64", [...EMULATION, "package/deno", ...args], { cwd });
  equal(await deno(["eval", "console.log(Deno.build.arch)"]), "aarch64\n");
  // The cache of compiled code is shared with the native Deno.
  return (args) => deno(["run", "-qA", "--no-code-cache", MOD, ...args]);
}

testWithFolder("ARM64 draws every golden image", async (cwd) => {
  const hypsoOnArm = await installOnArm(cwd);
  const reports = await Promise.all([
    hypsoOnArm(["snapshot", `${ROOT}/testdata/golden`]),
    hypsoOnArm(["snapshot", `${ROOT}/testdata/golden/projections`, "--projections", "all"]),
  ]);
  const [scenes, projections] = reports.map((report) => Number(report.match(/(\d+) passed/)[1]));
  equal(scenes + projections, listGolden().length);
});

testWithFolder("ARM64 writes the same files as x64", async (cwd, t) => {
  equal(Deno.build.arch, "x86_64");
  const hypsoOnArm = await installOnArm(cwd);
  for (const [name, command] of Object.entries(COMMANDS)) {
    await t.step(name, async () => {
      const args = command.split(" ");
      await hypsoOutput([...args, "-o", `x64-${name}`], { cwd });
      await hypsoOnArm([...args, "-o", `arm-${name}`]);
      await output("cmp", [`x64-${name}`, `arm-${name}`], { cwd });
    });
  }
});
