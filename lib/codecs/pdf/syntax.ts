// PDF's values as text. Whatever a user typed goes in as hexadecimal digits, so it can never be read as syntax.

/** A dictionary's entries, each already written as PDF. Those that are undefined are left out. */
export type Entries = Readonly<Record<string, string | number | undefined>>;

/** A number with at most so many decimals, and never an exponent. */
export function decimal(value: number, decimals = 3): string {
  return value.toFixed(decimals).replace(/\.0*$|(\.\d*?)0+$/, "$1").replace(/^-0$/, "0");
}

/** Numbers with spaces between them. */
export function decimals(values: readonly number[], places?: number): string {
  return values.map((value) => decimal(value, places)).join(" ");
}

/** A dictionary. */
export function dictionary(entries: Entries): string {
  const given = Object.entries(entries).filter(([, value]) => value !== undefined);
  return `<< ${given.map(([key, value]) => `/${key} ${value} `).join("")}>>`;
}

/** A mention of an object. */
export function reference(id: number): string {
  return `${id} 0 R`;
}

/** Four hexadecimal digits. */
export function hexWord(value: number): string {
  return value.toString(16).padStart(4, "0");
}

/** A text's UTF-16 in hexadecimal digits. */
export function hexUnits(text: string): string {
  return text.split("").map((unit) => hexWord(unit.charCodeAt(0))).join("");
}

/** A string that may hold any character. */
export function textString(text: string): string {
  return `<feff${hexUnits(text)}>`;
}

/** A string of ASCII. */
export function asciiString(text: string): string {
  return `(${text.replace(/[\\()]/g, "\\$&")})`;
}
