// The inner loops that light and colour heights, in AssemblyScript. `deno task wasm` compiles them.
// They work in the memory of the elevation kernels, where the heights already are.
export * from "./shade";
export * from "./color";
export * from "./shadow";
export { setUnknownZero } from "../../../elevation/kernels/lanes";
