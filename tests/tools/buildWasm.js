// Compiles each kernels/kernels.as, which is AssemblyScript, to the .wasm beside it. With --check it only reports stale ones.
import asc from "assemblyscript/asc";
import { sameBytes } from "../../lib/base/bytes.ts";
import { listFiles } from "../../lib/io/files.ts";

const KERNELS = listFiles("lib").filter((path) => path.endsWith("/kernels/kernels.as"))
  .map((path) => path.replace(/\.as$/, ""));
/** The kernels that work in the memory of others, and the module that they import it from. */
const MEMORY_OWNERS = {
  "lib/analysis/sunHours/kernels/kernels": "../../kernels/kernels.wasm",
  "lib/codecs/tiff/writing/kernels/kernels": "../../../png/kernels/kernels.wasm",
  "lib/drawing/relief/kernels/kernels": "../../../elevation/kernels/kernels.wasm",
};
const FLAGS =
  "--enable simd --runtime stub --noAssert -O3 --converge --runPasses inlining-optimizing --use abort= --initialMemory 1"
    .split(" ");

for (const kernel of KERNELS) {
  const owner = MEMORY_OWNERS[kernel];
  let built = new Uint8Array();
  // The compiler insists on the extension .ts, which would make Deno check the kernels as TypeScript.
  const { error, stderr } = await asc.main([`${kernel}.ts`, "-o", "out.wasm", ...FLAGS], {
    readFile: (name) => Deno.readTextFile(name.replace(/\.ts$/, ".as")).catch(() => null),
    transforms: owner ? [{ afterCompile: (module) => module.addMemoryImport("0", owner, "memory") }] : [],
    writeFile: (_, content) => {
      built = content;
    },
  });
  if (error) throw new Error(`Cannot compile ${kernel}.as: ${stderr}`);
  if (!Deno.args.includes("--check")) Deno.writeFileSync(`${kernel}.wasm`, built);
  else if (!sameBytes(built, Deno.readFileSync(`${kernel}.wasm`))) {
    throw new Error(`${kernel}.wasm is stale: run deno task wasm`);
  }
}
