import { show } from "./checks.ts";
import { OptionError } from "./OptionError.ts";
import { parseWithDecimalComma } from "./text.ts";

/** How inputs on the network are fetched. All of it is plain data, so a worker can be told it too. */
export interface NetworkOptions {
  /** The folder for downloads. The default is the platform's usual one. */
  cache?: string;
  /** Whether only the cache is used, so that what it lacks is an error. */
  offline?: boolean;
  /** The most bytes that a job may fetch. The default is 2 GB. */
  maxDownload?: number;
  /** A URL that has the Copernicus buckets under it, as `copernicus-dem-30m/` and `copernicus-dem-90m/`. */
  mirror?: string;
  /** Whether a local VRT or TileJSON may name URLs. */
  followUrls?: boolean;
}

const SWITCH = { isValid: (value: unknown) => typeof value === "boolean", advice: "give true or false" };

const RULES: Record<keyof NetworkOptions, { isValid(value: unknown): boolean; advice: string }> = {
  cache: {
    isValid: (value) => typeof value === "string" && value.trim() !== "" && !/^\w\w+:\/\//.test(value),
    advice: "give the path of a folder",
  },
  offline: SWITCH,
  maxDownload: { isValid: (value) => typeof value === "number" && value >= 0, advice: "give a number of bytes" },
  mirror: {
    isValid: (value) => typeof value === "string" && /^https?:\/\//i.test(value) && URL.canParse(value),
    advice: "give a URL that starts with http:// or https://",
  },
  followUrls: SWITCH,
};

/** The keys of {@link NetworkOptions}. */
export const NETWORK_KEYS = Object.keys(RULES) as readonly (keyof NetworkOptions)[];

/** The options of the network among some keys, without those that are undefined. An impossible value is refused. */
export function networkOptionsIn(keys: NetworkOptions): NetworkOptions {
  const stated = NETWORK_KEYS.filter((key) => keys[key] !== undefined);
  const wrong = stated.find((key) => !RULES[key].isValid(keys[key]));
  if (wrong === undefined) return Object.fromEntries(stated.map((key) => [key, keys[key]]));
  // What was meant as a URL may hold a key.
  const shown = /[?@]/.test(String(keys[wrong])) ? "" : ` ${show(keys[wrong])}`;
  throw new OptionError((spell) => `Cannot use ${spell(wrong)}${shown}: ${RULES[wrong].advice}`, { option: wrong });
}

const PREFIXES = ["", "k", "m", "g", "t"];

/** Reads a size such as 500MB or 1.5 GiB as bytes, or gives undefined. A kilobyte is 1,000 bytes. */
export function parseByteSize(typed: string | number): number | undefined {
  const [, digits = "", prefix = "", binary] = String(typed).trim().match(/^([\d.,]+)\s*(?:([kmgt])(i)?)?b?$/i) ?? [];
  let bytes = parseWithDecimalComma(digits);
  for (let i = 0; i < PREFIXES.indexOf(prefix.toLowerCase()); i++) bytes *= binary ? 1024 : 1000;
  return Number.isSafeInteger(Math.round(bytes)) ? Math.round(bytes) : undefined;
}
