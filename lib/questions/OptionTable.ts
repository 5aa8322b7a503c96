/** Options by name. Each has the name of its value ("" for a switch), and what it does. */
export type OptionTable = Readonly<Record<string, readonly [value: string, help: string]>>;

/** An option as help and messages write it. */
export function spellingOf(name: string): string {
  return name === "output" ? "-o" : `--${name}`;
}
