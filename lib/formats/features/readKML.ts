import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { parseNumber } from "../../base/text.ts";
import { attributeOf, childOf, childrenOf, textOf, walk, type XMLElement } from "../../codecs/xml/XMLElement.ts";
import { bytesSource } from "../../io/byteSource.ts";
import { MAX_JSON_BYTES } from "../../io/files.ts";
import { listZip, readZipMember, type ZipMember } from "../../io/zip.ts";
import type { Packed } from "./dji/readWPML.ts";
import { namedProperties, type ParsedFeature } from "./FeatureFormat.ts";
import { geometryOf } from "./kmlGeometry.ts";
import { XMLShapesFile } from "./XMLShapesFile.ts";

/** Reads what a link names if that is in the same archive, and says whether it was. */
type LinkFollower = (href: string) => boolean;

const ROOTS = ["kml", "Document", "Folder", "Placemark"];
const REFERENCES = new Map([["absolute", "sea"], ["relativeToGround", "ground"]]);
const MAX_LINK_DEPTH = 16;

/** Reads the placemarks of a KML file, from every folder. */
export async function readKML(bytes: Uint8Array, path: string, options: ReadOptions): Promise<ParsedFeature[]> {
  const file = new XMLShapesFile("KML", bytes, path, options);
  const features = isWPML(file) ? await waylinesIn(file, path) : [];
  if (features.length === 0) addPlacemarks(features, file, () => false);
  return features;
}

/** Reads the main document of a KMZ file, and those in the archive that it links to. */
export async function readKMZ(bytes: Uint8Array, path: string, options: ReadOptions): Promise<ParsedFeature[]> {
  const zip = bytesSource(bytes, path);
  const members = listZip(zip).filter(({ name }) => !/(^|\/)\._/.test(name));
  const mission = await missionIn(bytes, members, path, options);
  if (mission.length > 0) return mission;
  const documents = members.filter(({ name }) => /\.kml$/i.test(name));
  const main = documents.find(({ name }) => name.toLowerCase() === "doc.kml") ??
    documents.find(({ name }) => !name.includes("/")) ?? documents[0];
  if (!main) throw new DataError(`Cannot read KMZ "${path}": it holds no .kml file`, { path });
  const byName = new Map(documents.map((member) => [member.name, member]));
  const unread = new Set(documents);
  const features: ParsedFeature[] = [];
  let allowance = MAX_JSON_BYTES;
  const read = (member: ZipMember, depth: number): void => {
    if (!unread.delete(member)) return;
    const content = readZipMember(zip, member, MAX_JSON_BYTES);
    allowance -= content.length;
    if (allowance < 0) throw new DataError(`Cannot read KMZ "${path}": it unpacks to too much; unzip it`, { path });
    addPlacemarks(features, new XMLShapesFile("KML", content, `${path}/${member.name}`, options), (href) => {
      const target = depth < MAX_LINK_DEPTH ? byName.get(nameInArchive(member.name, href)) : undefined;
      if (target) read(target, depth + 1);
      return target !== undefined;
    });
  };
  read(main, 0);
  const [other] = unread;
  if (other) options.onWarning?.(`KMZ "${path}": ${show(other.name)} is left out, since nothing links to it`);
  return features;
}

/** The waylines of a DJI archive. Its .wpml is what is flown, and its template stands in only if that is missing. */
async function missionIn(
  bytes: Uint8Array,
  members: ZipMember[],
  path: string,
  options: ReadOptions,
): Promise<ParsedFeature[]> {
  const find = (pattern: RegExp): ZipMember | undefined => {
    const [member, other] = members.filter(({ name }) => pattern.test(name));
    if (other) throw new DataError(`Cannot read KMZ "${path}": it holds several DJI missions; unzip it`, { path });
    return member;
  };
  const open = (member: ZipMember) => {
    const content = readZipMember(bytesSource(bytes, path), member, MAX_JSON_BYTES);
    return new XMLShapesFile("WPML", content, `${path}/${member.name}`, options);
  };
  const waylines = find(/\.wpml$/i);
  const templateMember = find(/^(.*wpmz[/\\])?template\.kml$/i);
  const template = templateMember && open(templateMember);
  if (!waylines) return template && isWPML(template) ? await waylinesIn(template, path) : [];
  const archive = { bytes, path, waylines: waylines.name, template: templateMember?.name };
  return await waylinesIn(open(waylines), path, { archive, template });
}

/** DJI's namespace is on dji.com or, for DJI Fly, on uav.com. */
function isWPML({ root }: XMLShapesFile): boolean {
  const hasNamespace = root.attributes.some((value) => /^https?:.*\/wpmz\//.test(value));
  return hasNamespace || childOf(childOf(root, "Document"), "missionConfig") !== undefined;
}

async function waylinesIn(file: XMLShapesFile, path: string, packed?: Packed): Promise<ParsedFeature[]> {
  return (await import("./dji/readWPML.ts")).readWPML(file, path, packed);
}

function nameInArchive(from: string, href: string): string {
  const steps = from.split("/").slice(0, -1);
  for (const step of href.split("/")) {
    if (step === ".." && steps.length > 0) steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}

function addPlacemarks(features: ParsedFeature[], file: XMLShapesFile, follow: LinkFollower): void {
  const { root } = file;
  if (!ROOTS.includes(root.name)) throw file.fault(root.line, `it starts with ${show(root.tag)}, so it is not KML`);
  const lookOf = kmlStyles(root);
  walk(root, (element) => {
    const { name, line } = element;
    if (name === "Placemark") {
      const { altitudeMode, ...shapes } = geometryOf(file, element);
      const data: Record<string, unknown> = dataOf(element);
      // The altitude mode speaks for the coordinates, so an "above" among the data can only be that of a height there.
      if (data.above) data.height_above ??= data.above;
      const properties = { ...data, ...lookOf(element), altitudeMode, above: REFERENCES.get(altitudeMode) };
      features.push({ number: features.length + 1, id: attributeOf(element, "id"), properties, ...shapes });
    } else if (name === "NetworkLink") {
      const href = textOf(childOf(element, "Link") ?? childOf(element, "Url"), "href") ?? "";
      if (!follow(href)) file.warn(line, `the link to ${show(href)} is not followed; give that file as an input`);
    } else if (name === "GroundOverlay") {
      file.warn(line, "a picture on the ground is left out");
    } else if (name === "coordinates" || name === "coord") {
      file.reject(line, "there are coordinates outside any placemark");
    } else {
      return !/^(ScreenOverlay|PhotoOverlay|Tour|NetworkLinkControl)$/.test(name);
    }
    return false;
  });
}

function dataOf(placemark: XMLElement): Record<string, unknown> {
  const fields: [string, string][] = [];
  walk(childOf(placemark, "ExtendedData") ?? { ...placemark, children: [] }, (element) => {
    const key = attributeOf(element, "name");
    if (key === undefined) return true;
    fields.push([key, textOf(element, "value") ?? element.text.trim()]);
    return false;
  });
  const data = Object.fromEntries(fields);
  const description = textOf(placemark, "description");
  return { ...data, ...namedProperties(textOf(placemark, "name") ?? data.name), ...description && { description } };
}

type Properties = Record<string, string | number>;

/** Style maps may name each other in a circle. */
const MAX_STYLE_STEPS = 8;
const MAX_WIDTH = 1000;

/** Gives each placemark of a document its look, as simplestyle properties. Styles in other files are not opened. */
function kmlStyles(root: XMLElement): (placemark: XMLElement) => Properties {
  const shared = new Map<string, XMLElement>();
  walk(root, (element) => {
    const id = attributeOf(element, "id");
    if (id !== undefined && /^(Style|StyleMap|CascadingStyle)$/.test(element.name)) shared.set(`#${id}`, element);
    // Google Earth on the web wraps its styles.
    const wrapped = element.name === "CascadingStyle" ? attributeOf(element, "kml:id") : undefined;
    if (wrapped !== undefined) shared.set(`#${wrapped}`, element);
    return true;
  });
  const known = new Map<XMLElement, Properties>();
  const lookOf = (element: XMLElement | undefined, steps: number): Properties => {
    if (!element || steps > MAX_STYLE_STEPS) return {};
    const look = known.get(element) ?? findLook(element, steps + 1);
    if (steps > 0) known.set(element, look);
    return look;
  };
  const findLook = (element: XMLElement, steps: number): Properties => {
    if (element.name === "Style") return simplestyleOf(element);
    if (element.name === "StyleMap") {
      return lookOf(childrenOf(element, "Pair").find((pair) => textOf(pair, "key") === "normal"), steps);
    }
    const named = shared.get(textOf(element, "styleUrl")?.replace(/^#?/, "#") ?? "");
    return { ...lookOf(named, steps), ...lookOf(childOf(element, "Style") ?? childOf(element, "StyleMap"), steps) };
  };
  return (placemark) => lookOf(placemark, 0);
}

function simplestyleOf(style: XMLElement): Properties {
  const line = childOf(style, "LineStyle");
  const area = childOf(style, "PolyStyle");
  const properties = { ...paintOf(line, "stroke"), ...paintOf(area, "fill") };
  const width = parseNumber(textOf(line, "width") ?? "");
  if (width >= 0) properties["stroke-width"] = Math.min(width, MAX_WIDTH);
  if (/^(0|false)$/.test(textOf(area, "fill") ?? "")) properties["fill-opacity"] = 0;
  const { marker } = paintOf(childOf(style, "IconStyle"), "marker");
  // White leaves an icon in its own colours.
  if (marker !== undefined && marker !== "#ffffff") properties["marker-color"] = marker;
  return properties;
}

/** KML writes a colour as opacity, blue, green and red. */
function paintOf(style: XMLElement | undefined, key: string): Properties {
  const digits = textOf(style, "color")?.toLowerCase().match(/^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})([\da-f]{2})$/);
  if (!digits) return {};
  const [, opacity, blue, green, red] = digits;
  return { [key]: `#${red}${green}${blue}`, [`${key}-opacity`]: parseInt(opacity, 16) / 255 };
}
