// What can be done to the chosen row of the table or of the model, by a button or by a key.

import { button, h } from "../core/dom.js";
import { edit, show } from "../core/session.js";
import { isSamePath, redraw, state, sure } from "../core/state.js";
import { settle } from "./fields.js";
import { enter, fieldNear, navigate } from "./grid.js";

/** @returns {Row[]} */
export function allRows() {
  const { quantities = [], lines = [] } = sure(state.budget).outline ?? {};
  return [...quantities.flatMap((quantity) => [quantity, ...quantity.components]), ...lines];
}

export const chosenRow = () => allRows().find((row) => isSamePath(row.path, state.row));

/** @param {Path} path */
function choose(path) {
  if (isSamePath(path, state.row)) return;
  if (state.pane === "Details") show({ row: path });
  else redraw({ row: path });
}

/**
 * The properties of the `tr` of a row.
 * @param {Path} path
 * @param {string} kind
 * @param {string} key
 */
export function rowProps(path, kind, key) {
  const chosen = isSamePath(path, state.row) ? " chosen" : "";
  return {
    key,
    class: `entry ${kind}${chosen}`,
    path: () => path,
    onfocusin: () => choose(path),
    onclick: () => choose(path),
  };
}

/** @param {Path | undefined} path */
export function focusRow(path, x = 0) {
  const row = [...document.querySelectorAll("tr.entry")].find((each) => isSamePath(each.props.path?.(), path));
  if (!path || !row) return;
  enter(fieldNear(row, x));
  choose(path);
}

/** A renamed row has another path, but the same place. */
export function followRenaming() {
  const path = document.querySelector("tr.entry:focus-within")?.props.path?.(); // a test point's row has none
  if (path) choose(path);
}

/**
 * Sends the action for the chosen row, and then goes to the row that `next` finds.
 * @param {Action} action
 * @param {(path: Path, at: number) => Path | undefined} next
 */
async function act(action, next) {
  const x = document.activeElement?.closest("tr.entry") ? document.activeElement.getBoundingClientRect().left + 5 : 0;
  const at = allRows().findIndex((row) => isSamePath(row.path, state.row));
  if (at < 0) return;
  settle();
  /** @type {Path | undefined} */
  let path;
  const answer = await edit(() => {
    path = allRows()[at]?.path; // an earlier change in the queue may have removed the last row
    return path ? { ...action, path } : { do: "nothing" };
  });
  if (path && !("refused" in answer)) focusRow(next(path, at), x);
}

/** @param {Path} path */
const isItem = (path) => typeof path.at(-1) === "number";

/**
 * @param {Path} path
 * @param {number} by
 */
const shifted = (path, by) => (isItem(path) ? [...path.slice(0, -1), Number(path.at(-1)) + by] : path);

/** @param {Path} path */
function copyOf(path) {
  if (path.length > 2) return isItem(path) ? shifted(path, 1) : [...path, 1];
  return allRows().findLast((row) => row.path.length === 2 && row.path[0] === path[0])?.path;
}

export async function showDetails(path = state.row) {
  await show({ pane: "Details", row: path });
  enter(/** @type {HTMLElement | null} */ (document.querySelector("aside .form :is(input, select)")));
}

const COMMANDS = [
  { label: "Copy", keys: "Control+D", run: () => act({ do: "copy" }, copyOf) },
  {
    label: "Remove",
    keys: "Alt+Delete",
    run: () => act({ do: "remove" }, (_, at) => (allRows()[at] ?? allRows().at(-1))?.path),
  },
  { label: "Move up", keys: "Alt+ArrowUp", run: () => act({ do: "move", by: -1 }, (path) => shifted(path, -1)) },
  { label: "Move down", keys: "Alt+ArrowDown", run: () => act({ do: "move", by: 1 }, (path) => shifted(path, 1)) },
  { label: "Details", keys: "Alt+Enter", run: () => showDetails() },
];

export function rowButtons() {
  /** @param {(typeof COMMANDS)[number]} command */
  const each = ({ label, keys, run }) =>
    button(label, run, {
      disabled: !chosenRow(),
      title: keys.replace("Arrow", ""),
      "aria-keyshortcuts": keys,
      class: "quiet",
    });
  return h("div", { role: "group", "aria-label": "The chosen row", class: "buttons" }, COMMANDS.map(each));
}

/** @param {At<KeyboardEvent, HTMLElement>} event */
export function pressedInTable(event) {
  const held = event.ctrlKey || event.metaKey ? "Control+" : event.altKey ? "Alt+" : "";
  const isAltGr = event.ctrlKey && event.altKey;
  const keys = isAltGr ? "" : held + (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  const run = COMMANDS.find((each) => each.keys === keys)?.run;
  if (!run) return navigate(event);
  event.preventDefault();
  run();
}
