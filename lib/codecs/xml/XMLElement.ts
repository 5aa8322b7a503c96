/** An element of an XML document. */
export interface XMLElement {
  /** Its name as written, with any prefix. */
  readonly tag: string;
  /** Its name without a prefix. */
  readonly name: string;
  /** The line on which it starts. */
  readonly line: number;
  /** Names and values in turn, which takes less memory than a map for each of a million points. */
  readonly attributes: readonly string[];
  children: XMLElement[];
  /** The text directly inside it. */
  text: string;
}

/** The first child of some name. */
export function childOf(parent: XMLElement | undefined, name: string): XMLElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** Every child of some name. */
export function childrenOf(parent: XMLElement | undefined, name: string): XMLElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

/** The text of the first child of some name, unless it is blank. */
export function textOf(parent: XMLElement | undefined, name: string): string | undefined {
  return childOf(parent, name)?.text.trim() || undefined;
}

/** The value of an attribute. */
export function attributeOf({ attributes }: XMLElement, name: string): string | undefined {
  for (let i = 0; i < attributes.length; i += 2) if (attributes[i] === name) return attributes[i + 1];
  return undefined;
}

/** Visits an element and all below it, in order. Where `visit` returns false, it goes no deeper. */
export function walk(element: XMLElement, visit: (element: XMLElement) => boolean): void {
  if (visit(element)) { for (const child of element.children) walk(child, visit); }
}
