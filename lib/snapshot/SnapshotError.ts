/** A picture that does not match its golden image. */
export class SnapshotError extends Error {
  /** The name of the class. */
  override name: string = "SnapshotError";
}
