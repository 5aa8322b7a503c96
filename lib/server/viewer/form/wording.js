// Choices and groups in words.

/**
 * The choices whose own names would not be understood.
 * @type {Partial<Record<string, string>>}
 */
const CHOICES = {
  "ground": "The ground",
  "sea": "Sea level",
  "ellipsoid": "The WGS 84 ellipsoid",
  "takeoff": "The take-off place",
  "refraction:optical": "Light (K = 7/6)",
  "refraction:radio": "Radio (K = 4/3)",
  "refraction:none": "None (K = 1)",
  "refraction:flat": "A flat Earth",
  "maritime-temperate-land": "Maritime temperate, over land",
  "maritime-temperate-sea": "Maritime temperate, over sea",
  "result:visible": "The ground that is seen",
  "result:count": "How many observers see it",
  "result:least-height": "The least height that is seen",
  "result:power": "The power received",
  "result:loss": "The path's loss",
  "result:best-site": "The strongest site",
  "result:field": "The field strength",
  "result:hours": "Hours of sun",
  "result:doubt": "Hours that are in doubt",
};

/** @type {Partial<Record<string, string>>} */
const GROUPS = { Reading: "Gaps in the data", Output: "Result" };

/**
 * @param {string} option
 * @param {string} choice
 */
export function choiceText(option, choice) {
  const plain = choice.replaceAll(/(?<=[a-z])-/g, " ").replace(/^./, (first) => first.toUpperCase());
  return CHOICES[`${option}:${choice}`] ?? CHOICES[choice] ?? plain;
}

/** @param {string} group */
export function groupText(group) {
  return GROUPS[group] ?? group;
}
