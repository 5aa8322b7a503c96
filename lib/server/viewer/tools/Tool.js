// What a tool is. To add one, write its module and give it a row in table.js.

/**
 * @typedef {object} Tool
 * @property {string} name Its name in addresses and in the names of downloads.
 * @property {string} label
 * @property {string} intro One sentence that says what it answers.
 * @property {string} [question] The question that it asks, if it asks one.
 * @property {string} [mode] The question's mode, which chooses the fields and the downloads.
 * @property {PlaceField[]} places Its markers, each with a field.
 * @property {FieldHints} [fields]
 * @property {boolean} [sizesChart] Whether to ask for a chart of the pane's size. By default, if the mode has a chart.
 * @property {(answer: import("../server.js").Answer) => string} [verdictOf] What colours the first words, if that is not
 *   the answer's own verdict.
 * @property {(context: import("./ToolContext.js").ToolContext) => void} [start] Called each time that it is chosen.
 */

/**
 * @typedef {object} PlaceField
 * @property {string} key Its key among the tool's values, which is also its option.
 * @property {string} label
 * @property {string} letter What its marker shows.
 * @property {string} prompt What to say while it is missing.
 */

/** @typedef {import("../form/form.js").FieldHints} FieldHints */

/**
 * What the form, the markers or the tool itself adds to the question. Each function is called again when a value or a
 * signal that it read changes.
 * @typedef {object} Part
 * @property {(query: URLSearchParams) => void} [query] Adds or removes options. The form's part is first, the tool's last.
 * @property {() => Record<string, File | undefined>} [files] Uploads, by their options. A new File asks again.
 * @property {() => string | undefined} [missing] What the reader must still do. It shows over the map, and nothing is asked.
 * @property {() => boolean} [isInvalid] Whether a field shows an error of its own. The answer goes, and nothing is asked.
 * @property {() => boolean} [isPending] Whether a value is on its way, as while a marker is dragged or a typed place is
 *   looked up. The answer is marked as old, and downloads wait. Typing in a text field is noticed without this.
 * @property {(failure: import("../ServerError.js").ServerError) => boolean} [showsFailure] Whether this part shows
 *   the failure itself, so that the panel need not.
 * @property {(downloads: Download[]) => Download[]} [downloads] Changes the list that the definition gives.
 * @property {(place: import("leaflet").LatLng) => void} [onPlace] Takes the map's clicks, and Enter, from the markers.
 */

/**
 * @typedef {object} Download
 * @property {string} label
 * @property {string} extension With its dot.
 * @property {string} [title] What the file holds.
 * @property {string} [fileName]
 * @property {Record<string, string | undefined>} [options] Changes to the query. An option without a value is removed.
 */

export {};
