// Options for one raster within a folder or an archive, as in --source-unit b.tif=ft.
import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { InputWithOptions } from "../../elevation/sourceOptions.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";

interface Member {
  readonly file: HeightFile;
  readonly input: InputWithOptions & { path: string };
}

/** Gives each raster that its input's `files` name those options too. A name must fit exactly one. */
export function withMemberOptions(members: readonly Member[]): Member[] {
  const result = [...members];
  for (const name of new Set(members.flatMap(({ input }) => Object.keys(input.files ?? {})))) {
    const named = members.filter(({ file, input }) => input.files?.[name] && isNamed(file, name));
    checkOnlyOne(name, new Set(named.map(({ file }) => file.path)));
    for (const member of named) {
      const index = members.indexOf(member);
      const { file, input } = result[index];
      result[index] = { file, input: { ...input, ...input.files![name], path: file.path } };
    }
  }
  return result;
}

function isNamed({ kind, path }: HeightFile, name: string): boolean {
  const rooted = (text: string) => `/${text}`.replace(/[\\/]+/g, "/");
  return kind === "raster" && rooted(path).endsWith(rooted(name));
}

function checkOnlyOne(name: string, paths: ReadonlySet<string>): void {
  if (paths.size === 1) return;
  const [first, second] = paths;
  const cause = paths.size > 1
    ? `both "${first}" and "${second}" have that name; give more of its path`
    : "it is not an input of heights, nor a GeoTIFF or an ESRI grid that is used from one";
  throw new OptionError(`Cannot give options of reading to ${show(name)}: ${cause}`);
}
