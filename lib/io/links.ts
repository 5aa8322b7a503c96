// Where the paths and URLs inside a file, such as a VRT or a TileJSON, may lead.
import { DataError } from "../base/DataError.ts";
import { folderOf, isURL, within, withoutKeys } from "../base/paths.ts";

/** Schemes other than http, Windows drives, and GDAL's virtual file systems. */
const NOT_ON_THE_WEB = /^([a-z][a-z\d+.-]*:|\\\\|\/vsi)/i;

/**
 * The path or URL that a link in a file stands for. A link in a local file may be a URL only with `followUrls`, and a
 * link in a remote file is never a local file. The braces of a template are kept.
 */
export function resolveLink(holder: string, link: string, options: { followUrls?: boolean }): string {
  const path = withoutKeys(holder);
  const refuse = (cause: string) =>
    new DataError(`Cannot read "${path}": it names "${withoutKeys(link)}", ${cause}`, { path });
  if (isURL(holder)) {
    const url = isURL(link) || !NOT_ON_THE_WEB.test(link) ? URL.parse(link, holder)?.href : undefined;
    if (url === undefined || !isURL(url)) throw refuse("but a file on a server may name only http and https URLs");
    return url.replace(/%7B([-\w]+)%7D/g, "{$1}");
  }
  if (!isURL(link)) return within(folderOf(holder), link);
  if (options.followUrls) return link;
  throw refuse("which is on the network; if you trust it, allow that with --follow-urls (followUrls: true)");
}
