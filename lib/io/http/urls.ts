/** Whether an input is an http or https address. */
export function isURL(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** An address without the parts that may hold a key: its user info, query and fragment. Other text is unchanged. */
export function withoutKeys(url: string): string {
  if (!isURL(url)) return url;
  return url.replace(/^(\w+:\/\/)[^/?#]*@/, "$1").replace(/[?#].*/s, "");
}
