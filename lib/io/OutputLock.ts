// SQLite's locks are the system's, so they end with their process. Deno 2.5 has no other lock that does not wait.
import { DatabaseSync } from "node:sqlite";
import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import type { WarningListener } from "../base/listeners.ts";
import { isPermitted, removeIfExists, statIfExists, withFile } from "./files.ts";
import { runtime } from "./runtime.ts";

/** What a run asks to own. */
export interface Claim {
  /** The output, for messages. */
  readonly path: string;
  /** Where the lock files are kept. */
  readonly folder: string;
  /** Tells this output's lock files from others in the folder. */
  readonly key: string;
  /** Runs of one team may work at once, if they are different members. Neither name has a dot. */
  readonly share?: { readonly team: string; readonly member: string };
  readonly onWarning?: WarningListener;
}

const ATTEMPTS = 5;
const MAX_PAUSE_MS = 32;
/** A rival that tests a new lock file holds it for a moment. */
const BUSY_TIMEOUT_MS = 2000;

/**
 * Makes a run the owner of an output until it ends or dies. Each run locks a file of its own, and only then looks for
 * rivals, so of two runs at least one sees the other. No name is used twice, so a dead run's file is safe to remove.
 */
export class OutputLock implements Disposable {
  readonly #claim: Claim;
  readonly #name: string;
  readonly #path: string;
  #database: DatabaseSync | undefined;

  private constructor(claim: Claim) {
    const { team, member } = claim.share ?? { team: "", member: "" };
    this.#claim = claim;
    this.#name = `${prefixOf(claim)}${team}.${member}.${crypto.randomUUID()}`;
    this.#path = `${claim.folder}/${this.#name}`;
  }

  /** Takes an output, or refuses if a living run has it. */
  static async acquire(claim: Claim): Promise<OutputLock> {
    for (let attempt = 1;; attempt++) {
      const lock = new OutputLock(claim);
      const obstacle = lock.#take();
      if (obstacle === undefined) return lock;
      if (attempt === ATTEMPTS) {
        throw new DataError(`Cannot write "${claim.path}": ${obstacle}; wait for it, stop it, or name another output`, {
          path: claim.path,
        });
      }
      // Two runs that start together see each other, and both step back.
      const [chance] = crypto.getRandomValues(new Uint8Array(1));
      await new Promise((resolve) => setTimeout(resolve, chance % MAX_PAUSE_MS));
    }
  }

  /** The file that is locked. */
  get file(): string {
    return this.#path;
  }

  /** Gives the output up. */
  [Symbol.dispose](): void {
    if (!this.#database) return;
    this.#database.close();
    this.#database = undefined;
    removeIfExists(this.#path);
  }

  /** Returns what is in the way, if anything is. */
  #take(): string | undefined {
    const failure = this.#lockOwnFile();
    if (failure !== undefined) {
      const { path, onWarning } = this.#claim;
      onWarning?.(`"${path}" cannot be locked (${failure}); make sure that no other run writes to it`);
      return undefined;
    }
    let isOwner = false;
    try {
      const obstacle = this.#findRival();
      isOwner = obstacle === undefined;
      return obstacle;
    } finally {
      if (!isOwner) this[Symbol.dispose]();
    }
  }

  /** Returns the cause if there can be no lock, as on some network file systems. */
  #lockOwnFile(): string | undefined {
    const { folder, path } = this.#claim;
    const mayUseFolder = isPermitted({ name: "read", path: folder }) && isPermitted({ name: "write", path: folder });
    if (!mayUseFolder) return "Deno has not given permission for its folder";
    this.#database = withFile("write", path, () => {
      // The system says better than SQLite why a file cannot be made.
      runtime.openSync(this.#path, { write: true, create: true }).close();
      return new DatabaseSync(this.#path);
    });
    try {
      this.#database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE`);
      return undefined;
    } catch (error) {
      // A rival took the file for a dead run's, before it was locked.
      if (!statIfExists(this.#path)) return undefined;
      this[Symbol.dispose]();
      return messageOf(error);
    }
  }

  #findRival(): string | undefined {
    const { folder, share } = this.#claim;
    const prefix = prefixOf(this.#claim);
    const names = withFile("read", folder, () => Array.from(runtime.readDirSync(folder), ({ name }) => name));
    for (const name of names) {
      if (!name.startsWith(prefix) || name === this.#name) continue;
      const [team, member] = name.slice(prefix.length).split(".");
      if (team === share?.team && member !== share.member) continue;
      if (!isHeld(`${folder}/${name}`)) removeIfExists(`${folder}/${name}`);
      else if (!share || !team) return "another run is writing to it";
      else if (team === share.team) return "another run is writing the same shard to it";
      else return "a shard with other inputs or options is being written to it";
    }
    return statIfExists(this.#path) ? undefined : "another run is writing to it";
  }
}

function prefixOf({ key }: Claim): string {
  return `.lock.${key}.`;
}

/** Whether a living run has locked a file. */
function isHeld(path: string): boolean {
  let database: DatabaseSync | undefined;
  try {
    database = new DatabaseSync(path, { readOnly: true });
    // By default Deno waits five seconds for a lock.
    database.exec("PRAGMA busy_timeout = 0; SELECT 1 FROM sqlite_master");
    return false;
  } catch {
    // A file that cannot be tested, such as another user's, may well be held.
    return statIfExists(path) !== undefined;
  } finally {
    database?.close();
  }
}
