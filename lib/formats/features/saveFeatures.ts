import { checkChoice, show, suggest } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import type { Feature } from "../../geo/Feature.ts";
import { WRITTEN_REFERENCES } from "../../geo/verticalReference.ts";
import { FEATURE_FORMATS, geoJSONFormat } from "./table.ts";
import type { SaveOptions } from "./write/FeatureWriter.ts";

const WRITERS = new Map(
  FEATURE_FORMATS.filter(({ write }) => write).map(({ extensions, write }) => [extensions[0], write]),
);

/** Whether a name asks for a format of lines and points. A .json does not, since commands print their answers as JSON. */
export function isFeatureOutput(path: string): boolean {
  return WRITERS.has(extensionOf(path));
}

/** Writes GeoJSON features in the format that a name asks for. A .json, or a name with no extension, is GeoJSON. */
export async function saveFeatures(
  path: string,
  features: Iterable<Feature>,
  options: SaveOptions = {},
): Promise<void> {
  const extension = extensionOf(path);
  const write = extension === "" || extension === ".json" ? geoJSONFormat.write : WRITERS.get(extension);
  if (!write) {
    throw new OptionError(`Cannot write lines and points as "${path}": ${suggest(extension, [...WRITERS.keys()])}`);
  }
  const above = checkChoice("reference for altitudes", options.above ?? "sea", WRITTEN_REFERENCES);
  const name = options.name ?? ([".kml", ".kmz"].includes(extension) ? options.kmlName : undefined);
  await write(agreeingWith(above, features), path, { ...options, name, above });
}

/** A feature that says what its altitudes are above must not be relabelled. */
function* agreeingWith(above: string, features: Iterable<Feature>): Generator<Feature> {
  for (const feature of features) {
    const own = (feature?.properties as { above?: unknown } | null | undefined)?.above ?? above;
    if (own !== above) {
      throw new OptionError(
        `Cannot write a feature whose "above" is ${show(own)} as above the ${above}: ` +
          "convert its altitudes, or set the option above to match",
      );
    }
    yield feature;
  }
}
