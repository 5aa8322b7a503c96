/** The version of Hypso. A test holds it equal to that in deno.json. */
export const VERSION = "0.1.0";
