import { commandsPage } from "./commands.js";
import { httpPage } from "./http.js";
import { sceneKeysPage } from "./sceneKeys.js";

/** What writes each generated page. */
export const GENERATED = {
  "docs/reference/commands.md": commandsPage,
  "docs/reference/scene-keys.md": sceneKeysPage,
  "docs/reference/http.md": httpPage,
};
