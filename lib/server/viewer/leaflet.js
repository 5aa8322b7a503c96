/** Leaflet, which the page loads as a plain script. */
export const L = /** @type {typeof import("leaflet")} */ (Reflect.get(globalThis, "L"));
