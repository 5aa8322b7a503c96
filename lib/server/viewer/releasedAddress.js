// Addresses from version 0.1.0, whose three tools shared their keys and left their defaults unwritten.

/**
 * Each tool's keys, with the default that it had. Places had none.
 * @type {Record<string, Record<string, string | undefined>>}
 */
const RELEASED_TOOLS = {
  profile: {
    "from": undefined,
    "to": undefined,
    "from-height": "2",
    "to-height": "2",
    "frequency": "900",
    "refraction": "optical",
  },
  viewshed: { "at": undefined, "height": "2", "target-height": "0", "radius": "10km", "refraction": "optical" },
  radio: {
    "at": undefined,
    "height": "10",
    "target-height": "2",
    "radius": "10km",
    "frequency": "900",
    "power": "1W",
    "sensitivity": "-100",
  },
};
const RELEASED_KEYS = Object.values(RELEASED_TOOLS).flatMap(Object.keys);

/**
 * The address that asks the same questions today. Any other address is returned as it is.
 * @param {URLSearchParams} given
 */
export function upgradeAddress(given) {
  if (!RELEASED_KEYS.some((key) => given.has(key))) return given;
  const upgraded = new URLSearchParams([...given].filter(([key]) => !RELEASED_KEYS.includes(key)));
  if (!given.has("tool")) upgraded.set("tool", "profile");
  for (const [tool, defaults] of Object.entries(RELEASED_TOOLS)) {
    const hasPlace = Object.keys(defaults).some((key) => defaults[key] === undefined && given.get(key));
    if (!hasPlace && tool !== upgraded.get("tool")) continue;
    for (const [key, initial] of Object.entries(defaults)) {
      // Only a profile's frequency could be left empty. Any other empty field meant its default.
      const mayBeEmpty = tool === "profile" && key === "frequency";
      const value = mayBeEmpty ? given.get(key) ?? initial : given.get(key) || initial;
      if (value !== undefined) upgraded.set(`${tool}.${key}`, value);
    }
  }
  return upgraded;
}
