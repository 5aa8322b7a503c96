// The inner loops of the TIFF writer, in AssemblyScript. `deno task wasm` compiles them.
// They work in the memory of PNG's kernels, which deflate the result. A tile is 256 rows of 256 floats or RGBA pixels.
export * from "./overviews";
export * from "./predictors";
export { firstMisfit, turnFloats, turnShorts } from "./tiles";
export { setUnknownZero } from "../../../../elevation/kernels/lanes";
