import type { WarningListener } from "../base/listeners.ts";
import type { PostGrid, SecurityMarking } from "../elevation/ElevationSource.ts";

const UNMARKED: SecurityMarking = { securityClass: "U", releaseMarking: "", handling: "" };
/** From the least restricted. A class that is not here counts as above them all. */
const CLASSES = ["U", "R", "C", "S"];

/** The class of a cell whose two headers may disagree: the stricter. */
export function stricterClass(first: string, second: string): string {
  const [a, b] = [first, second].map((text) => text.charAt(0).toUpperCase() || UNMARKED.securityClass);
  return rankOf(b) > rankOf(a) ? b : a;
}

/** The marking of a cell that draws on some grids: the strictest of theirs. */
export function markingFor(path: string, grids: readonly PostGrid[], onWarning?: WarningListener): SecurityMarking {
  const markings = grids.flatMap((grid) => grid.marking ?? []);
  markings.sort((a, b) => rankOf(b.securityClass) - rankOf(a.securityClass));
  const marking = {
    securityClass: (markings[0] ?? UNMARKED).securityClass,
    releaseMarking: markings.find((each) => each.releaseMarking)?.releaseMarking ?? "",
    handling: markings.find((each) => each.handling)?.handling ?? "",
  };
  const different = new Set(markings.map(describe));
  if (different.size > 1) {
    const all = [...different].join(", ");
    onWarning?.(`"${path}" draws on cells that are marked ${all}; check that its own ${describe(marking)} is right`);
  }
  return marking;
}

function rankOf(securityClass: string): number {
  return CLASSES.includes(securityClass) ? CLASSES.indexOf(securityClass) : CLASSES.length;
}

function describe({ securityClass, releaseMarking, handling }: SecurityMarking): string {
  return `"${[securityClass, releaseMarking, handling].filter(Boolean).join(" ")}"`;
}
