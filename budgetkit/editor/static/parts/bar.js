// What the page of a budget and that of a sheet have in common: the bar at the top, and lists of tabs.

import { addAll } from "../controls/adding.js";
import { settle } from "../controls/fields.js";
import { redoStep, undoStep } from "../controls/undoing.js";
import { addressOf } from "../core/address.js";
import { button, h } from "../core/dom.js";
import { compare } from "../core/evaluation.js";
import { save } from "../core/session.js";
import { state, sure } from "../core/state.js";
import { unaddedTexts } from "../core/unadded.js";

export async function saveAll() {
  settle();
  if (unaddedTexts().length) await addAll();
  await save();
  if (state.tab === "Changes") compare();
}

/**
 * @param {Child} title
 * @param {Child} actions
 */
export function bar(title, actions) {
  const { file, isDirty, isNew, canUndo, canRedo, sheet, reader } = sure(state.budget);
  const isSaved = !isDirty && !isNew && !state.unsent && !unaddedTexts().length;
  const standing = { role: "status", "aria-label": "State of the file", class: isSaved ? "saved" : "unsaved" };
  const steps = h(
    "div",
    { class: "buttons" },
    button("Undo", undoStep, { disabled: !canUndo && !state.unsent, repeats: true, title: "Control+Z" }),
    button("Redo", redoStep, { disabled: !canRedo && !state.unsent, repeats: true, title: "Control+Y" }),
    button("Save", saveAll, { class: sheet?.kind === "job" ? null : "primary", title: "Control+S" }),
  );
  return h(
    "header",
    {},
    reader ? h("a", { href: addressOf({ file: reader }) }, `‹ ${reader}`) : h("a", { href: "#start" }, "‹ Home"),
    h("h1", { title: file }, file),
    h("div", { class: "title" }, title),
    !sheet?.issued && [h("span", standing, isSaved ? "Saved" : "Unsaved changes"), steps],
    actions,
  );
}

/**
 * @template {string} Name
 * @param {string} label
 * @param {Name[]} names
 * @param {Name} current
 * @param {(name: Name) => unknown} choose
 */
export function tabList(label, names, current, choose) {
  /** @param {At<KeyboardEvent, HTMLElement>} event */
  const onkeydown = ({ key, target }) => {
    const next = { ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling }[key];
    if (!(next instanceof HTMLElement)) return;
    next.focus();
    next.click();
  };
  /** @param {Name} name */
  const tab = (name) =>
    button(name, () => choose(name), {
      key: name,
      repeats: true,
      role: "tab",
      "aria-selected": String(name === current),
      tabindex: name === current ? "0" : "-1",
    });
  return h("div", { role: "tablist", "aria-label": label, onkeydown }, names.map(tab));
}

/**
 * What has no field in view stands at the foot.
 * @param {Child[]} problems
 */
export const atTheFoot = (problems) =>
  problems.length > 0 &&
  h("div", { class: "urgent", role: "group", "aria-label": "Problems elsewhere", tabindex: "0" }, problems);
