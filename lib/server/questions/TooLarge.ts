/** A request whose body is past the server's limit. */
export class TooLarge extends Error {}
