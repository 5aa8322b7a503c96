import type { Bounds } from "../geo/bounds.ts";
import { noteInput } from "../io/runs.ts";
import { checkSource, type ElevationSource, type PostGrid } from "./ElevationSource.ts";
import { joinMetadata, type TerrainMetadata } from "./metadata.ts";
import { Mosaic } from "./Mosaic.ts";
import type { ReadAhead } from "./ReadAhead.ts";
import type { InputWithOptions, SourceOptions } from "./sourceOptions.ts";

/** Plain data from which another thread gets the same terrain, by `openElevation(inputs, options)`. */
export interface TerrainRecipe {
  /** The files and folders. */
  readonly inputs: readonly (InputWithOptions & { path: string })[];
  /** The options for all of them. */
  readonly options: SourceOptions & { lenient?: boolean };
}

/** Ground that is ready for questions and maps: one surface, in metres above sea level. */
export class Terrain extends Mosaic {
  /** Its files, and how each was read. */
  override readonly metadata: TerrainMetadata;
  /** How to open it again; undefined if some of its heights are in no file. */
  readonly recipe: TerrainRecipe | undefined;
  readonly #surface: ElevationSource;

  /**
   * Takes a source whose heights need no more correction.
   *
   * @ignore
   */
  constructor(surface: ElevationSource, metadata: TerrainMetadata = joinMetadata([surface]), recipe?: TerrainRecipe) {
    super([surface]);
    this.#surface = surface;
    this.metadata = metadata;
    this.recipe = recipe;
  }

  /**
   * Adapts whatever a program gives as heights.
   *
   * @ignore
   */
  static from(source: ElevationSource): Terrain {
    return source instanceof Terrain ? source : new Terrain(checkSource(source));
  }

  /** The grids that touch an area, best first. */
  override gridsIn(area: Bounds): readonly PostGrid[] {
    return this.#surface.gridsIn(area);
  }

  /**
   * Enters its files as inputs of the run that is under way, which may be a later one than that which opened them.
   *
   * @ignore
   */
  noteFiles(): void {
    for (const file of this.metadata.files) noteInput(file);
  }
}

let LoadedReadAhead: typeof ReadAhead | undefined;

/** Makes {@link readAhead} work. Opening heights that take hints does this, so local jobs never load the code. */
export async function loadReadAhead(): Promise<void> {
  LoadedReadAhead = (await import("./ReadAhead.ts")).ReadAhead;
}

/** The way to say what will be read, as in `readAhead(source)?.area(box)`; undefined if the source takes no hints. */
export function readAhead(source: ElevationSource): ReadAhead | undefined {
  return source.expect && LoadedReadAhead && new LoadedReadAhead(source);
}
