// The list of sites, and the table that holds it. The same table is sent to the server and given to the user.

/**
 * A site's cells, by their headings. A value that is left out is the one that the form gives every site.
 * @typedef {{ name: string, lat: string, lon: string } & Record<string, string | undefined>} Site
 */

/** Without this, an address that was cut short could pass for one of fewer sites. */
const END = "*end";
/** Every table has these columns. A height with no unit is in metres. */
export const FIRST_COLUMNS = ["name", "lat", "lon", "height"];
/** @type {Partial<Record<string, string>>} */
const HEADINGS = { height: "antenna height (m)" };
/** The columns of the user's own words, which a spreadsheet must not take for formulas. */
const LIKE_FORMULA = { name: /^'*[=+\-@]/, other: /^[=+\-@](?![\d.]+\s*[\p{L}°]*$)/u };

/**
 * The sites as comma-separated text, which `hypso network --sites` reads.
 * @param {Site[]} sites
 */
export function tableOf(sites) {
  const columns = columnsOf(sites);
  const rows = sites.map((site) => columns.map((column) => cellOf(column, site[column] ?? "")));
  return [columns.map((column) => HEADINGS[column] ?? column), ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/**
 * The sites as short text, for the page's address.
 * @param {Site[]} sites
 */
export function packSites(sites) {
  const columns = columnsOf(sites);
  const rows = [columns, ...sites.map((site) => columns.map((column) => site[column] ?? ""))];
  const escaped = (/** @type {string} */ cell) => cell.replace(/[!,*]/g, (mark) => `!${"!,*".indexOf(mark)}`);
  return rows.map((row) => row.map(escaped).join(",")).join("*") + END;
}

/**
 * The sites in such text. Gives undefined if it is damaged, as when a link was cut short.
 * @param {string} text
 * @returns {Site[] | undefined}
 */
export function unpackSites(text) {
  if (!text.endsWith(END)) return undefined;
  const unescaped = (/** @type {string} */ cell) => cell.replace(/!([012])/g, (_, index) => "!,*"[index]);
  const [columns, ...rows] = text.slice(0, -END.length).split("*").map((row) => row.split(",").map(unescaped));
  const sites = rows.map((row) => siteOf(Object.fromEntries(columns.map((column, i) => [column, row[i]]))));
  const isWhole = rows.length > 0 && rows.every((row) => row.length === columns.length);
  const isPlaced = (/** @type {Site} */ { lat, lon }) => Math.abs(Number(lat)) <= 90 && Number.isFinite(Number(lon));
  const areNamed = new Set(sites.map(({ name }) => name).filter(Boolean)).size === sites.length;
  return isWhole && areNamed && sites.every(isPlaced) && columns.every(isHeading) ? sites : undefined;
}

/**
 * A site with no empty cells.
 * @param {Record<string, string | undefined>} cells
 */
export function siteOf(cells) {
  return /** @type {Site} */ (Object.fromEntries(Object.entries(cells).filter(([, cell]) => cell)));
}

/**
 * A name as the server gives it back: on one line, and with no space around it.
 * @param {string} name
 */
export function tidyName(name) {
  return name.replace(/\p{Cc}+/gu, " ").trim().normalize();
}

/**
 * The first of "Site 1", "Site 2" and so on that no site has.
 * @param {Site[]} sites
 * @param {string} noun
 */
export function freeName(sites, noun, number = 1) {
  while (sites.some(({ name }) => name === `${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}

/**
 * The same sites, each with a name of its own, and a warning for each that had another's.
 * @param {Site[]} given
 */
export function withNames(given) {
  const sites = given.map((site, i) => ({ ...site, name: tidyName(site.name ?? "") || `Site ${i + 1}` }));
  const warnings = [];
  for (const [i, site] of sites.entries()) {
    const { name } = site;
    if (sites.findIndex((other) => other.name === name) === i) continue;
    site.name = freeName(sites, name, 2);
    warnings.push(`Two sites are named "${name}", so the later one is now "${site.name}"`);
  }
  return { sites, warnings };
}

/** @param {Site[]} sites */
function columnsOf(sites) {
  return [...new Set([...FIRST_COLUMNS, ...sites.flatMap(Object.keys)])];
}

/** @param {string} text */
function isHeading(text) {
  return /^[a-z ]+$/i.test(text);
}

/**
 * @param {string} column
 * @param {string} text
 */
function cellOf(column, text) {
  const isGuarded = LIKE_FORMULA[column === "name" ? "name" : "other"].test(text) && !["lat", "lon"].includes(column);
  // Each site has one line, so that a message's line number tells which is meant.
  const cell = (isGuarded ? `'${text}` : text).replace(/\p{Cc}+/gu, " ");
  return /[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
