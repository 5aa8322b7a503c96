import { checkChoice, isRecord } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { within } from "../base/paths.ts";
import { MAX_JSON_BYTES, readText, withFile } from "../io/files.ts";
import { runtime } from "../io/runtime.ts";
import { Projection } from "../proj/Projection.ts";
import { drawScene, type RenderOptions } from "../scene/bands.ts";
import type { Scene } from "../scene/Scene.ts";
import { resolveScene } from "../scene/sceneFile.ts";
import { PROJECTION_NAMES } from "../scene/view.ts";
import type { ProjectionName } from "../scene/viewOptions.ts";

/** One picture to check. */
export interface SnapshotCase {
  /** NAME, or NAME.PROJECTION. */
  readonly name: string;
  readonly scene: string;
  readonly golden: string;
  readonly projection?: ProjectionName;
}

/** Which projections each scene goes through: true for all of them. By default, only its own. */
export type Projections = boolean | readonly ProjectionName[];

/** The cases in a folder, and the golden images that no scene makes. */
export function findCases(
  folder: string,
  projections: Projections = false,
): { cases: SnapshotCase[]; orphans: string[] } {
  const through = projections === true
    ? PROJECTION_NAMES
    : (projections || []).map((name) => checkChoice("projection", name, PROJECTION_NAMES));
  const files = withFile("read", folder, () => [...runtime.readDirSync(folder)])
    .filter(({ name, isDirectory }) => !isDirectory && !name.startsWith(".")).map(({ name }) => name).sort();
  const scenes = files.filter((file) => /\.json$/i.test(file) && !/^(deno|package)\.json$|\.schema\.json$/.test(file))
    .map((file) => ({
      name: file.slice(0, -5),
      path: within(folder, file),
      text: readText(within(folder, file), MAX_JSON_BYTES),
    }))
    .filter(({ text }) => !isGeoJSON(text));
  const cases = scenes.flatMap(({ name, path }) =>
    (through.length ? through : [undefined]).map((projection) => {
      const full = projection ? `${name}.${projection}` : name;
      return { name: full, scene: path, golden: within(folder, `${full}.png`), projection };
    })
  );
  const known = new Set(
    scenes.flatMap(({ name }) => [`${name}.png`, ...PROJECTION_NAMES.map((each) => `${name}.${each}.png`)]),
  );
  // A picture that a scene draws is an input.
  const isInput = (file: string) => scenes.some(({ text }) => text.includes(`"${file}"`) || text.includes(`/${file}"`));
  const orphans = files.filter((file) =>
    /\.png$/i.test(file) && !/\.(actual|diff)\.png$/.test(file) && !known.has(file) && !isInput(file)
  );
  return { cases, orphans };
}

function isGeoJSON(text: string): boolean {
  try {
    const json = JSON.parse(text);
    return isRecord(json) && "type" in json && !("layers" in json);
  } catch {
    return false;
  }
}

/** The scene in another projection. */
function inProjection(scene: Scene, projection: ProjectionName | undefined): Scene {
  if (!projection) return scene;
  if (scene.view instanceof Projection) {
    throw new OptionError("Cannot change the projection of a scene whose view is a Projection");
  }
  return { ...scene, view: { ...scene.view, projection } };
}

/** Draws a case as a PNG. */
export async function renderCase(
  { scene, projection }: SnapshotCase,
  options: RenderOptions = {},
): Promise<Uint8Array> {
  return (await drawScene(inProjection(await resolveScene(scene, undefined, options), projection), options)).toPNG();
}
