// A dialog asks a few questions, and makes one change from the answers.

import { button, h, withCode } from "../core/dom.js";
import { holdFor } from "../core/holding.js";
import { previewOf } from "../core/session.js";
import { redraw, state, sure } from "../core/state.js";
import { settle } from "./fields.js";
import { forgetChoices, previewPane } from "./preview.js";

/**
 * `questions(answers)` describes the fields. `submit(answers)` gives the server's answer, and a refusal stays in the
 * dialog. `after` runs once it has closed. `previewing(answers)` gives the paste that it should show, if any.
 * @template {object} T
 * @param {Dialog<T>} dialog
 */
export function openDialog(dialog) {
  settle();
  redraw({ dialog: { answers: {}, ...dialog } });
  sure(document.querySelector("dialog")).showModal();
  const first = document.activeElement;
  if (first instanceof HTMLInputElement && first.type === "text") first.select();
}

export const hasTypedInDialog = () => Boolean(state.dialog?.isTypedIn && !state.dialog.isBusy);

export function remindOfDialog() {
  const dialog = sure(state.dialog);
  dialog.refused = `This is not entered yet. Press “${dialog.verb}” or “Cancel” first.`;
  redraw();
}

function close() {
  document.querySelector("dialog")?.close();
  redraw({ dialog: null });
}

/** @param {Submitted} event */
async function submitted(event) {
  event.preventDefault();
  const dialog = sure(state.dialog);
  if (dialog.isBusy) return;
  dialog.isBusy = true;
  const answer = await holdFor(dialog.submit(Object.fromEntries(new FormData(event.target))));
  Object.assign(dialog, { isBusy: false, refused: "refused" in answer ? answer.refused : undefined });
  if ("refused" in answer) return redraw();
  close();
  dialog.after?.(answer);
}

/** @param {At<Event, HTMLInputElement>} event */
function changed({ target }) {
  const dialog = sure(state.dialog);
  dialog.answers[target.name] = target.type === "checkbox" ? target.checked : target.value;
  if (target.tagName === "TEXTAREA") forgetChoices(dialog.answers);
  Object.assign(dialog, { refused: undefined, isTypedIn: true });
  redraw();
  const action = dialog.previewing?.(dialog.answers);
  if (JSON.stringify(action) === dialog.previewed) return;
  dialog.previewed = JSON.stringify(action);
  holdFor(refreshPreview(dialog, action));
}

/**
 * @param {OpenDialog} dialog
 * @param {Action | null | undefined} action
 */
async function refreshPreview(dialog, action) {
  const preview = await previewOf(() => action);
  if (dialog.previewed === JSON.stringify(action)) dialog.preview = preview;
  redraw();
}

/**
 * The second half of a double click that has opened the dialog is not meant for it.
 * @param {MouseEvent} event
 */
function pressedIn(event) {
  const { dialog } = state;
  if (!dialog) return;
  dialog.wasPressed ||= event.type === "mousedown" && event.detail < 2;
  if (!dialog.wasPressed && event.detail > 1) event.preventDefault();
}

/**
 * Tab stays inside, and Enter on a list or a preview submits as it does on a text. The browser would swallow the keys that follow.
 * @param {At<KeyboardEvent, HTMLElement>} event
 */
function keyIn(event) {
  const { key, shiftKey, target } = event;
  const form = sure(document.querySelector("dialog form"));
  const stops = /** @type {HTMLElement[]} */ ([...form.querySelectorAll("input, select, textarea, button")]);
  const [end, start] = shiftKey ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
  if (key === "Enter" && !target.matches("input, textarea, button, a, summary"))
    target.closest("form")?.requestSubmit();
  else if (key === "Tab" && target === end) start?.focus();
  else return;
  event.preventDefault();
}

export function dialog() {
  if (!state.dialog) return null;
  const { title, verb, answers, questions, refused } = state.dialog;
  /** @param {Event} event */
  const oncancel = (event) => [event.preventDefault(), close()];
  return h(
    "dialog",
    { "aria-labelledby": "dialog-title", oncancel, onmousedown: pressedIn, onclick: pressedIn },
    h(
      "form",
      { onsubmit: submitted, oninput: changed, onkeydown: keyIn },
      h("h2", { id: "dialog-title" }, title),
      questions(answers),
      previewPane(),
      refused && h("div", { class: "problem error", role: "alert" }, h("p", {}, withCode(refused))),
      h(
        "div",
        { class: "buttons" },
        button(verb, null, { type: "submit", class: "primary" }),
        button("Cancel", close, { autofocus: state.dialog.isRisky }),
      ),
    ),
  );
}

/**
 * A field of a dialog. With `options`, pairs of a value and its label, it is a list to choose from.
 * @param {string} name
 * @param {string} label
 * @param {Props & { tag?: "input" | "textarea", help?: string, options?: Option[], first?: string }} props
 */
export function question(name, label, { tag = "input", help, options, first = "", ...props } = {}) {
  const id = `question-${name}`;
  const answer = sure(state.dialog).answers[name];
  const value = props.type === "file" ? {} : { value: String(answer ?? options?.[0]?.[0] ?? first) };
  const common = { id, name, autocomplete: "off", "aria-describedby": help && `${id}-help`, ...value, ...props };
  const field = options
    ? h(
        "select",
        common,
        options.map(([option, text]) => h("option", { value: option }, text)),
      )
    : h(tag, { spellcheck: "false", ...common });
  return h(
    "div",
    { class: tag === "textarea" ? "field broad" : "field", key: name },
    h("label", { for: id }, label),
    field,
    help && h("p", { class: "hint", id: `${id}-help` }, help),
  );
}

/**
 * @param {string} name
 * @param {string} label
 * @param {boolean} checked
 */
export function tick(name, label, checked) {
  return h(
    "label",
    { class: "tick broad", key: `${name} ${checked}` },
    h("input", { type: "checkbox", name, checked }),
    label,
  );
}
