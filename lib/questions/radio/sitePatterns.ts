import { messageOf, show } from "../../base/checks.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { extensionOf, folderOf, within } from "../../base/paths.ts";
import { type AntennaPattern, readPatternFile } from "../../formats/antennaPattern.ts";
import type { QuantityHeadings } from "../../formats/features/siteColumns.ts";
import type { Site } from "../../formats/features/sites.ts";
import { firstPresent } from "../../io/files.ts";
import { isURL } from "../../io/http/urls.ts";

/** The pattern that each site of a table names, if any. Each file is read once. */
export async function readSitePatterns(
  sites: readonly Site[],
  headings: QuantityHeadings,
  tablePath: string,
  options: ReadOptions,
): Promise<(AntennaPattern | undefined)[]> {
  const names = sites.map((site) => site.quantity(headings));
  const patterns = new Map<string | undefined, AntennaPattern>();
  for (const name of new Set(names)) {
    if (name === undefined) continue;
    const site = sites[names.indexOf(name)];
    if (isURL(name)) throw site.fault("a pattern must be a file beside the table, and not a URL");
    const path = findPattern(tablePath, name);
    if (path !== undefined) {
      const pattern = await readPatternFile(path, options).catch((error) => {
        throw site.fault(messageOf(error).replace(/^C/, "c"));
      });
      patterns.set(name, pattern);
    } else if (isFileName(name)) {
      throw site.fault(`the pattern ${show(name)} is not there; put it beside the table, or give its path from there`);
    } else {
      // Lists of sites also describe antennas in words, such as "omni".
      options.onWarning?.(`In "${tablePath}", the pattern ${show(name)} names no file, and is not used`);
    }
  }
  return names.map((name) => patterns.get(name));
}

function findPattern(tablePath: string, name: string): string | undefined {
  try {
    return firstPresent([beside(tablePath, name)]);
  } catch (error) {
    // An upload may look for no file, but may still describe an antenna in words.
    if (isFileName(name) || isURL(tablePath)) throw error;
    return undefined;
  }
}

function isFileName(name: string): boolean {
  return /^\.[a-z]+$/.test(extensionOf(name));
}

/** A table on a server can name only files on that server. */
function beside(tablePath: string, name: string): string {
  const path = name.replaceAll("\\", "/");
  return isURL(tablePath) ? `${folderOf(tablePath)}/${path}` : within(folderOf(tablePath), path);
}
