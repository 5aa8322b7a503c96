import { title, type TitleKeys } from "../furniture/title.ts";
import { furniture, type LayerKind } from "./LayerKind.ts";

/** A heading. */
export const titleLayer: LayerKind<TitleKeys> = {
  schema: ({ string, corner, color }) => ({ text: string, subtitle: string, corner, color }),
  required: ["text"],
  build: (layer) => ({ ...furniture((page) => title(page, layer)), texts: [layer.text, layer.subtitle] }),
};
