/**
 * Golden-image tests for `deno test`. Run it with `-- --update` to write the golden images that are missing or differ.
 *
 * @example
 * ```ts
 * import { Canvas } from "@hypso/hypso";
 * import { assertSnapshot } from "@hypso/hypso/testing";
 *
 * const golden = new Canvas(4, 4).toPNG(); // or the path of a file
 * await assertSnapshot(new Canvas(4, 4), golden);
 * ```
 *
 * @module
 */
import { pathOf } from "../base/paths.ts";
import { Canvas } from "../image/Canvas.ts";
import { IS_DENO, runtime } from "../io/runtime.ts";
import type { RenderOptions } from "../scene/bands.ts";
import { render } from "../scene/render.ts";
import type { Scene } from "../scene/Scene.ts";
import { findCases, type Projections, renderCase } from "./cases.ts";
import { checkGolden, type GoldenOptions } from "./checkGolden.ts";
import { noteAsserted, unclaimed } from "./claims.ts";
import { comparePNGs } from "./compare.ts";
import { SnapshotError } from "./SnapshotError.ts";

export type { Projections } from "./cases.ts";
export type { GoldenOptions } from "./checkGolden.ts";
export { comparePNGs, type Comparison, type Tolerance } from "./compare.ts";
export { SnapshotError };

/** Hypso's own flag, and the spellings of other snapshot tools. */
const UPDATE_FLAGS = ["--update", "-u", "--update-snapshots"];

/**
 * Throws a {@link SnapshotError} unless a scene, a scene file, a canvas or a PNG matches a golden image, which is a file
 * or its bytes. A failure leaves the actual picture and the difference beside a golden file, and never changes it.
 */
export async function assertSnapshot(
  subject: Scene | string | URL | Canvas | Uint8Array,
  golden: string | URL | Uint8Array,
  options: GoldenOptions & RenderOptions = {},
): Promise<void> {
  if (!(golden instanceof Uint8Array)) noteAsserted(pathOf(golden));
  const actual = await pngOf(subject, options);
  if (golden instanceof Uint8Array) {
    const { passed, message } = await comparePNGs(golden, actual, options.tolerance);
    if (!passed) throw new SnapshotError(`The picture does not match its golden image: ${message}`);
    return;
  }
  const { update = isUpdateAsked(), tolerance } = options;
  const { status, message, saved } = await checkGolden(actual, pathOf(golden), { update, tolerance });
  if (status !== "failed") return;
  const toSee = saved.length > 0
    ? `See ${saved.map((path) => `"${path}"`).join(" and ")}`
    : "To see it, run deno test -RW, which saves it beside the golden image";
  throw new SnapshotError(
    `The picture does not match "${pathOf(golden)}": ${message}. ${toSee}. To accept it, run deno test -RW -- --update`,
  );
}

/**
 * Registers a test for each NAME.json in a folder, against NAME.png. With `projections`, each scene goes through each
 * projection, against NAME.PROJECTION.png. One more test fails if there is no scene, or if a golden image has
 * neither a scene nor an {@link assertSnapshot}.
 */
export function snapshotTests(
  folder: string | URL,
  options: GoldenOptions & RenderOptions & { projections?: Projections } = {},
): void {
  if (!IS_DENO) throw new SnapshotError("snapshotTests needs `deno test`; on Node, call assertSnapshot in a test");
  const path = pathOf(folder);
  const { cases, orphans } = findCases(path, options.projections);
  for (const each of cases) {
    Deno.test(`snapshot ${each.name}`, async () =>
      await assertSnapshot(await renderCase(each, options), each.golden, options));
  }
  const checkFolder = (): void => {
    if (cases.length === 0) throw new SnapshotError(`There are no scenes (NAME.json) in "${path}"`);
    const unused = unclaimed(path, orphans);
    if (unused.length === 0) return;
    throw new SnapshotError(
      `No scene in "${path}" makes ${unused.join(", ")}, and no test names them: ` +
        "delete them, or give them a folder of their own if another test file makes them",
    );
  };
  // "load" comes once the module has registered its own tests, so this one runs after them.
  addEventListener("load", () => Deno.test("every golden image has a scene", checkFolder), { once: true });
}

/** The part of Deno's internals that knows of `deno test --update-snapshots`. Older versions lack it. */
interface TestInternals {
  core?: { ops?: { op_test_snapshot_in_update_mode?: () => boolean } };
}

function isUpdateAsked(): boolean {
  if (runtime.args.some((word) => UPDATE_FLAGS.includes(word))) return true;
  if (!IS_DENO) return false;
  // Deno keeps its own flag out of Deno.args, and has no public way to ask for it.
  const internals: TestInternals | undefined = Reflect.get(Deno, Reflect.get(Deno, "internal"));
  return internals?.core?.ops?.op_test_snapshot_in_update_mode?.() ?? false;
}

async function pngOf(subject: Scene | string | URL | Canvas | Uint8Array, options: RenderOptions): Promise<Uint8Array> {
  if (subject instanceof Uint8Array) return subject;
  const canvas = subject instanceof Canvas ? subject : await render(subject, options);
  return canvas.toPNG();
}
