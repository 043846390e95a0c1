// Fields that change the budget. `action` gives the server's action for a text.
//
// From the first keystroke until the focus leaves, a field has a `gesture`. That is one step to undo, and Escape takes
// it back. A field `onLeaving`, such as a name, sends its text only at the end.

import { h } from "../core/dom.js";
import { edit } from "../core/session.js";
import { redraw } from "../core/state.js";

async function send(element, action, gesture) {
  element.unsent = (element.unsent ?? 0) + 1;
  const answer = await edit(action, { gesture });
  if (answer.reason !== "offline") element.unsent -= 1; // or what was typed would vanish with the server
  redraw();
}

function typed({ target }) {
  target.gesture ??= { id: crypto.randomUUID(), before: target.props.value };
  const { gesture } = target;
  gesture.text = target.value;
  if (target.props.waits || gesture.isQueued) return;
  gesture.isQueued = true;
  const latest = () => {
    gesture.isQueued = false;
    gesture.action ??= target.props.action; // all of a gesture applies to the text that it began with
    return gesture.action(gesture.text);
  };
  send(target, latest, gesture);
}

/** Ends the gesture of a field. Call it before a change that must come after what was typed. */
export function settle(element = document.activeElement) {
  const gesture = element?.gesture;
  if (!gesture) return;
  element.gesture = null;
  if (element.props.waits && gesture.text !== gesture.before) send(element, () => element.props.action(gesture.text));
  else redraw();
}

function takeBack(element) {
  const gesture = element.gesture;
  element.gesture = null;
  element.value = gesture.before;
  element.select();
  if (!element.props.waits) send(element, { do: "nothing" }, gesture);
}

function pressed(event) {
  const { key, target } = event;
  if (target.tagName !== "INPUT" || event.defaultPrevented || event.isComposing) return;
  if (key === "Escape" && target.gesture) takeBack(target);
  if (key === "Enter") settle(target);
}

/** Several cells cannot go into a field as text: their line ends would be lost. */
function pasted(event) {
  const { target } = event;
  const text = event.clipboardData.getData("text/plain");
  if (target.tagName !== "INPUT" || !/[\t\n]/.test(text.trim())) return;
  if (target.props.pasting) {
    event.preventDefault();
    settle(target);
    send(target, () => target.props.pasting(text));
  } else if (text.trim().includes("\t") || /^[-+\d\s.,]+$/.test(text)) {
    event.preventDefault();
    const advice = "This field takes one cell. To bring in a whole budget, use “Import a sheet” on the start page.";
    redraw({ notice: { kind: "error", text: advice, isFleeting: true } });
  }
}

export function textField({ tag = "input", onLeaving = false, completer, ...props }) {
  return h(tag, {
    autocomplete: "off",
    spellcheck: "false",
    waits: onLeaving,
    ...completer?.attributes,
    oninput: (event) => [typed(event), completer?.typed(event)],
    onkeydown: (event) => [completer?.pressed(event), pressed(event)],
    onblur: (event) => [settle(event.target), completer?.close()],
    onpaste: pasted,
    ...props,
  });
}

/** `options` are pairs of a value and its label. A value from the file that is none of them is shown as it is. */
export function choiceField({ options, ...props }) {
  const all = options.some(([value]) => value === props.value) ? options : [...options, [props.value, props.value]];
  const onchange = ({ target }) => {
    const chosen = target.value;
    send(target, () => target.props.action(chosen));
  };
  return h(
    "select",
    { onchange, ...props },
    all.map(([value, label]) => h("option", { value }, label)),
  );
}

export const typing =
  (path, more = {}) =>
  (text) => ({ do: "type", path, typed: text, ...more });
export const pasting = (path) => (text) => ({ do: "paste", path, pasted: text });
export const renaming = (path) => (name) => ({ do: "rename", path, name });
