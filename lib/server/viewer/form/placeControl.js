// The field of a place, which takes any form that the commands do.
import { forPointer } from "../dom.js";
import { placeForm, placeText, placeWords, readPlace } from "../map/places.js";
import { nearView } from "../map/worldCopies.js";
import { lookUp } from "../server.js";
import { batch } from "../signals.js";
import { fill, textInput } from "./controls.js";

/** @type {typeof import("./controls.js").controlFor} */
export function placeControl(field, context) {
  const { name, label } = field.option;
  const { map } = context;
  const input = textInput(name);
  const hasMarker = context.tool.places.some(({ key }) => key === name);
  input.placeholder = hasMarker ? forPointer("Click the map, or type a place") : "Degrees, UTM or MGRS";
  /** Counts the changes, so that a slow look-up cannot undo a later one. */
  let turn = 0;

  /** @param {string} text */
  async function accept(text) {
    const mine = ++turn;
    field.isPending.value = true;
    const found = text ? await lookUp(text).catch((/** @type {Error} */ error) => error) : undefined;
    if (mine !== turn || context.signal.aborted) return;
    const spot = found instanceof Error ? undefined : found;
    batch(() => {
      field.isPending.value = false;
      field.refused.value = found instanceof Error ? { text, reason: reasonOf(found, label) } : undefined;
      // The marker goes with the place that it stood for.
      field.value = spot ? placeText({ lat: spot.lat, lng: spot.lon }) : "";
    });
    const place = spot && nearView(map, [spot.lat, spot.lon]);
    if (place && !map.getBounds().contains(place)) map.panTo(place, { animate: false });
  }

  async function refresh() {
    const [place, refused, form] = [field.value, field.refused.value, placeForm()];
    if (field.isPending.value) return;
    fill(input, refused?.text ?? place.replace(/, */, ", "));
    if (form === "degrees" || !readPlace(place)) return;
    const spot = await lookUp(place).catch(() => undefined);
    if (spot && place === field.value && form === placeForm() && !field.isPending.value) fill(input, placeWords(spot));
  }

  input.onchange = () => accept(input.value.trim());
  // A marker that is placed meanwhile replaces whatever was typed.
  context.watch(() => {
    if (!context.read(name)) return;
    turn++;
    field.isPending.value = false;
    field.refused.value = undefined;
  });
  context.watch(refresh);
  return { element: input, inputs: [input] };
}

/**
 * A look-up's refusal, under the field's label in place of the route's own key.
 * @param {Error} error
 * @param {string} label
 */
function reasonOf({ message }, label) {
  return message.replace(/^Cannot read place ".*" \(at\)/, () => `Cannot read “${label}”`);
}
