import { type ByteSource, fileSource } from "./byteSource.ts";
import { readText, statIfPermitted } from "./files.ts";

/** The files that readers of heights see. A path may lead into an archive. */
export class FileTree {
  /** The bytes of a file. */
  open(path: string): ByteSource {
    return fileSource(path);
  }

  /** The first of some paths that is a file, such as a sidecar in either letter case. */
  find(paths: readonly string[]): string | undefined {
    return paths.find((path) => statIfPermitted(path)?.isFile);
  }

  /** The text of a file of at most `limit` bytes, in whatever encoding it was saved. */
  readText(path: string, limit: number): string {
    return readText(path, limit);
  }
}
