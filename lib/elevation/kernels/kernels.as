// The inner loops that gather and resample posts, in AssemblyScript. `deno task wasm` compiles them.
// Heights are 32-bit floats, and a void is NaN. Loops may run up to 64 bytes past the end of a buffer.
export * from "./gather";
export * from "./resample";
export { setUnknownZero } from "./lanes";
