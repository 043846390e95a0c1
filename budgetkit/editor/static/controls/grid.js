// The keys of a spreadsheet, for a table whose cells hold fields.
//
// A field that is reached by a key is selected, so typing replaces it. Left and right leave it while it is selected,
// or from its ends. F2 puts the caret into it.

import { sure } from "../core/state.js";

const FIELDS = "input, select, button.fixed";
/** @param {HTMLElement} element */
const middle = (element) => element.getBoundingClientRect().left + Math.min(element.offsetWidth / 2, 30);
/** @param {Element} row */
const fieldsIn = (row) =>
  /** @type {HTMLElement[]} */ ([...row.querySelectorAll(FIELDS)]).filter((field) => field.offsetWidth);

/** @type {{ field: HTMLElement | undefined, x: number } | null} */
let column = null; // where the last move up or down began, so that a wide cell does not shift the column

/** @type {{ row: Element | null, x: number } | null} */
let tabbed = null; // where a run of Tab keys began. Enter goes on below that cell

/** @param {HTMLElement | null | undefined} field */
export function enter(field) {
  field?.focus();
  if (field instanceof HTMLInputElement) field.select();
}

/**
 * The field of this row that is nearest to a distance from the left of the window.
 * @param {Element} row
 * @param {number} x
 */
export function fieldNear(row, x) {
  /** @param {Element} field */
  const distance = (field) => {
    const { left, right } = field.getBoundingClientRect();
    return Math.max(left - x, x - right, 0);
  };
  return fieldsIn(row).sort((one, other) => distance(one) - distance(other))[0];
}

/**
 * @param {HTMLElement} field
 * @param {number} step
 */
function vertically(field, step, x = column?.field === field ? column.x : middle(field)) {
  const rows = [...sure(field.closest("table")).querySelectorAll("tr.entry")].filter((row) => fieldsIn(row).length);
  const row = rows[rows.indexOf(sure(field.closest("tr"))) + step];
  const next = row ? fieldNear(row, x) : field;
  column = { field: next, x };
  enter(next);
}

/**
 * @param {HTMLElement} field
 * @param {number} step
 */
function mayLeave(field, step) {
  if (!(field instanceof HTMLInputElement)) return true;
  const { selectionStart: start, selectionEnd: end, value } = field;
  if (start !== end) return sure(end) - sure(start) === value.length;
  return start === (step < 0 ? 0 : value.length);
}

/** @type {Element | null} */
let clicked = null; // the cell that the mouse has chosen, until a key moves on

/**
 * A click selects a cell, so that typing replaces it. A second click puts the caret into it.
 * @param {At<MouseEvent, HTMLElement>} event
 */
export function selectCell(event) {
  const { target } = event;
  if (
    event.button ||
    !(target instanceof HTMLInputElement) ||
    !target.matches("tr.entry input:not([aria-autocomplete])")
  )
    return;
  const isSelectedByKey =
    target !== clicked && target.selectionStart === 0 && target.selectionEnd === target.value.length;
  if (target === document.activeElement && !isSelectedByKey) return;
  event.preventDefault();
  clicked = target;
  tabbed = null;
  enter(target);
}

/** @param {At<KeyboardEvent, HTMLElement>} event */
export function navigate(event) {
  const { target: field, key } = event;
  const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey && (!event.shiftKey || key === "Enter");
  if (!isPlain || event.defaultPrevented || event.isComposing || !field.matches(`tr.entry :is(${FIELDS})`)) return;
  clicked = null;
  const run = tabbed?.row === field.closest("tr") ? tabbed : null;
  if (key === "Tab") tabbed = run ?? { row: field.closest("tr"), x: middle(field) };
  else if (key === "Enter" || key.startsWith("Arrow")) tabbed = null;
  const step = key === "ArrowUp" || key === "ArrowLeft" || event.shiftKey ? -1 : 1;
  if (key === "ArrowUp" || key === "ArrowDown" || (key === "Enter" && field.tagName !== "BUTTON")) {
    vertically(field, step, key === "Enter" ? run?.x : undefined);
  } else if ((key === "ArrowLeft" || key === "ArrowRight") && mayLeave(field, step)) {
    const fields = fieldsIn(sure(field.closest("tr")));
    enter(fields[fields.indexOf(field) + step]);
  } else if (key === "F2" && field instanceof HTMLInputElement) {
    field.setSelectionRange(field.value.length, field.value.length);
  } else {
    return;
  }
  event.preventDefault();
}
