import { type Box, boxAround, boxPath, growBox, type Path, type Point } from "../image/geometry.ts";
import { CollisionIndex } from "./CollisionIndex.ts";

/** Something that takes up room among labels. */
export interface Label {
  readonly box: Box;
  /** Its first ring is the label's convex outline, which is smaller than the box if the label is turned. */
  readonly figure?: { readonly rings: readonly Path[] };
  /** Whether it gives way. */
  readonly declutter: boolean;
  crowdedOut: boolean;
}

/** Says whether a label with some convex outline would touch no other. */
export type Clearance = (outline: Path) => boolean;

/** A graphic that finds places for its labels only as it is drawn, in the room that all other labels have left. */
export interface LateLabeller {
  /** Tells it how to know a free place. */
  placeLabelsWhere(isClear: Clearance): void;
  /** The outlines of its labels near a box, or at least of those in the window that it drew last. */
  placedLabels(near: Box): readonly Path[];
  /** Whether it has its choice before the others. It must then know its labels before it is drawn. */
  readonly choosesFirst?: boolean;
}

/** Whether a graphic must be passed to {@link declutter}. */
export function takesRoom(graphic: object): graphic is Label | LateLabeller {
  return "crowdedOut" in graphic || "placeLabelsWhere" in graphic;
}

/** Marks each label that would overlap one before it. Labels that never give way take their room first. */
export function declutter(takers: readonly (Label | LateLabeller)[], view: Box): void {
  const labels = takers.filter((taker) => "crowdedOut" in taker);
  const collisions = new CollisionIndex<Label>(view);
  for (const label of [...labels.filter((each) => !each.declutter), ...labels.filter((each) => each.declutter)]) {
    const box = growBox(label.box, -1);
    label.crowdedOut = label.declutter && collisions.isTaken(box);
    if (!label.crowdedOut) collisions.take(box, label);
  }
  const late = takers.filter((taker) => "placeLabelsWhere" in taker);
  shareWhatIsLeft(collisions, [
    ...late.filter((each) => each.choosesFirst),
    ...late.filter((each) => !each.choosesFirst),
  ]);
}

/** Each is drawn after those before it, in the same window, and so can keep clear of their labels too. */
function shareWhatIsLeft(collisions: CollisionIndex<Label>, labellers: readonly LateLabeller[]): void {
  labellers.forEach((labeller, i) => {
    const earlier = labellers.slice(0, i);
    labeller.placeLabelsWhere((outline) => {
      const isTouched = (other: Path) => outlinesOverlap(outline, other);
      const box = boxAround([outline]);
      if (collisions.isTaken(box, (label) => isTouched(outlineOf(label)))) return false;
      return !earlier.some((other) => other.placedLabels(box).some(isTouched));
    });
  });
}

function outlineOf(label: Label): Path {
  return label.figure?.rings[0] ?? boxPath(label.box);
}

/** Two closed convex outlines are apart just when a line along an edge of one of them runs between them. */
function outlinesOverlap(a: Path, b: Path): boolean {
  const hasDividingEdge = (outline: Path) => outline.slice(1).some((to, i) => areApartAcross(outline[i], to, a, b));
  return !hasDividingEdge(a) && !hasDividingEdge(b);
}

function areApartAcross(from: Point, to: Point, a: Path, b: Path): boolean {
  const across = ({ x, y }: Point) => (x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x);
  const first = a.map(across);
  const second = b.map(across);
  return Math.max(...first) < Math.min(...second) || Math.max(...second) < Math.min(...first);
}
