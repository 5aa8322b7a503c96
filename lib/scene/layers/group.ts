import type { LayerKind } from "./LayerKind.ts";

/** Layers that are shown or hidden together. */
export const groupLayer: LayerKind<{ layers: readonly object[] }> = {
  schema: ({ layers }) => ({ layers }),
  required: ["layers"],
  build: ({ layers }, _context, buildMembers) => buildMembers(layers),
};
