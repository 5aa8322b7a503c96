import type { Projection } from "../proj/Projection.ts";

/** What a graphic was generated for. */
export interface FrozenView {
  /** The program's own projection, which may have moved since. */
  readonly live: Projection;
  /** That projection as it was then. */
  readonly fixed: Projection;
}

/** The latest view of each projection, so that a million graphics share one copy. A copy maps to its own view. */
const views = new WeakMap<Projection, FrozenView>();

/** Where two projections are compared, as shares of the width and height: near the middle, but on neither axis. */
const PROBE = { across: 0.53, down: 0.46 };

/** The view that a projection has at this moment. */
export function viewOf(projection: Projection): FrozenView {
  const known = views.get(projection);
  if (known && (known.fixed === projection || areAlike(known.fixed, projection))) return known;
  const view = { live: projection, fixed: copyOf(projection) };
  views.set(view.live, view);
  views.set(view.fixed, view);
  return view;
}

/** A program's own subclass may have a constructor or settings that `clone` does not know. It is then used as it is. */
function copyOf(projection: Projection): Projection {
  try {
    const copy = projection.clone();
    return areAlike(copy, projection) ? copy : projection;
  } catch {
    return projection;
  }
}

/** The ID leaves out the settings of a program's own subclass, so one pixel is also tried both ways. */
function areAlike(copy: Projection, original: Projection): boolean {
  if (!copy.equals(original)) return false;
  const x = original.width * PROBE.across;
  const y = original.height * PROBE.down;
  const place = original.inverse(x, y);
  const copiedPlace = copy.inverse(x, y);
  if (place?.lat !== copiedPlace?.lat || place?.lon !== copiedPlace?.lon) return false;
  const { lat, lon } = place ?? original.center;
  const pixel = original.forward(lat, lon);
  const copiedPixel = copy.forward(lat, lon);
  return pixel.x === copiedPixel.x && pixel.y === copiedPixel.y;
}
