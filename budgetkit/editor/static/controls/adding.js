// A field and its button that add something, such as a line of the model. Its text stays until it is added.

import { button, h } from "../core/dom.js";
import { edit } from "../core/session.js";
import { redraw, state } from "../core/state.js";
import { keepUnadded } from "../core/unadded.js";

/**
 * Gives whether it was added. Text that is refused stays.
 * @param {string} key
 */
async function add(key) {
  const { text, action } = state.unadded[key] ?? {};
  if (!action) return false;
  const isAdded = !("refused" in (await edit(action(text ?? ""))));
  if (isAdded && state.unadded[key]?.text === text) delete state.unadded[key];
  if (state.budget) keepUnadded();
  redraw();
  return isAdded;
}

/** What was typed into these fields belongs to the budget, also without a press of Enter. */
export async function addAll() {
  for (const [key, { text }] of Object.entries(state.unadded)) if (text.trim()) await add(key);
}

/**
 * @param {{ key: string, verb: string, action: ActionOf, after?: (text: string) => unknown, buttonProps?: Props }} what
 * @param {Props} props
 */
export function addingForm({ key, verb, action, after, buttonProps }, props) {
  const kept = state.unadded[key];
  if (kept) kept.action ??= action;
  /** @param {At<Event, Control>} event */
  const oninput = (event) => {
    state.unadded[key] = { text: event.target.value, action };
    keepUnadded();
    props.oninput?.(event);
    redraw();
  };
  /** @param {Submitted} event */
  const onsubmit = async (event) => {
    event.preventDefault();
    const text = state.unadded[key]?.text ?? "";
    state.unadded[key] = { text, action };
    if (await add(key)) after?.(text);
  };
  const field = h("input", { autocomplete: "off", ...props, value: kept?.text ?? "", oninput });
  return h("form", { class: "adding", key, onsubmit }, field, button(verb, null, { type: "submit", ...buttonProps }));
}
