// Plays a key, a click or a paste that was held. A browser does nothing for a made-up event, so its part is done here.

const FOCUSABLE = "a[href], button, input, select, textarea, summary, [tabindex]";

const focused = () => /** @type {HTMLElement} */ (document.activeElement ?? document.body);

/**
 * @param {Element} element
 * @returns {element is TextField}
 */
const takesText = (element) => "selectionStart" in element && element.selectionStart !== null;

/** @param {string} text */
const insert = (text) => document.execCommand("insertText", false, text);

/** @param {number} step */
function tab(step) {
  const all = /** @type {HTMLElement[]} */ ([...(focused().closest("dialog") ?? document).querySelectorAll(FOCUSABLE)]);
  const isStop = (/** @type {HTMLElement} */ each) =>
    each.tabIndex >= 0 && each.checkVisibility() && !each.matches(":disabled, [type=radio]:not(:checked)");
  const stops = all.filter((each) => each === focused() || isStop(each));
  const next = stops[stops.indexOf(focused()) + step];
  next?.focus();
  if (next instanceof HTMLInputElement && takesText(next)) next.select();
}

/** @type {Record<string, [direction: string, step: string, withControl: string]>} */
const MOVES = {
  ArrowLeft: ["backward", "character", "word"],
  ArrowRight: ["forward", "character", "word"],
  ArrowUp: ["backward", "line", "line"],
  ArrowDown: ["forward", "line", "line"],
  Home: ["backward", "lineboundary", "documentboundary"],
  End: ["forward", "lineboundary", "documentboundary"],
};

/** @param {KeyboardEvent} event */
function moveCaret({ key, shiftKey, ctrlKey }) {
  const move = MOVES[key];
  if (move) getSelection()?.modify(shiftKey ? "extend" : "move", move[0], move[ctrlKey ? 2 : 1]);
}

/**
 * @param {TextField} field
 * @param {KeyboardEvent} event
 */
function shortcut(field, { key, shiftKey }) {
  const letter = key.toLowerCase();
  if (letter === "a") field.select();
  if (letter === "z" || letter === "y") document.execCommand(letter === "y" || shiftKey ? "redo" : "undo");
}

/**
 * @param {TextField} field
 * @param {KeyboardEvent} event
 */
function inText(field, event) {
  const { key } = event;
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey; // both together are AltGr
  if (isShortcut && !(key in MOVES)) return shortcut(field, event);
  if ([...key].length === 1) return insert(key);
  if (key === "Backspace" || key === "Delete")
    return document.execCommand(key === "Delete" ? "forwardDelete" : "delete");
  if (key === "Enter") return field.tagName === "TEXTAREA" ? insert("\n") : field.form?.requestSubmit();
  return moveCaret(event);
}

/**
 * @param {HTMLSelectElement} list
 * @param {string} key
 */
function inList(list, key) {
  const options = [...list.options];
  const later = [...options.slice(list.selectedIndex + 1), ...options];
  const step = { ArrowUp: -1, ArrowDown: 1 }[key];
  const isNamed = (/** @type {HTMLOptionElement} */ { text }) => key.length === 1 && text.toLowerCase().startsWith(key);
  const chosen = step ? options[list.selectedIndex + step] : later.find(isNamed);
  if (!chosen) return;
  chosen.selected = true;
  for (const type of ["input", "change"]) list.dispatchEvent(new Event(type, { bubbles: true }));
}

/** @param {KeyboardEvent} held */
export function playKey(held) {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = held;
  const event = new KeyboardEvent("keydown", {
    key,
    shiftKey,
    ctrlKey,
    metaKey,
    altKey,
    bubbles: true,
    cancelable: true,
  });
  if (!focused().dispatchEvent(event)) return;
  const target = focused();
  if (key === "Tab") tab(shiftKey ? -1 : 1);
  else if (key === "Escape") target.closest("dialog")?.dispatchEvent(new Event("cancel", { cancelable: true }));
  else if (takesText(target)) inText(target, held);
  else if (target instanceof HTMLSelectElement) inList(target, key);
  else if (key === "Enter" && target instanceof HTMLInputElement) target.form?.requestSubmit();
  else if (key === "Enter" || key === " ") target.click();
}

/** @param {string} text */
export function playPaste(text) {
  const event = new Event("paste", { bubbles: true, cancelable: true });
  Object.assign(event, { clipboardData: { getData: () => text } });
  const target = focused();
  if (target.dispatchEvent(event) && takesText(target)) insert(target.tagName === "INPUT" ? text.trim() : text);
}

/**
 * What has left the page or lies behind a dialog by now gets no click. `focus` is given if the press was held too.
 * @param {Element} target
 * @param {number} detail
 * @param {{ at: number | undefined } | null} focus
 */
export function playClick(target, detail, focus) {
  if (!target.isConnected || document.querySelector("dialog[open]")?.contains(target) === false) return;
  const isLeftToUs =
    focus && target.dispatchEvent(new MouseEvent("mousedown", { detail, bubbles: true, cancelable: true }));
  if (isLeftToUs) /** @type {HTMLElement | null} */ (target.closest(FOCUSABLE))?.focus();
  if (isLeftToUs && takesText(target)) {
    const at = focus.at ?? target.value.length;
    target.setSelectionRange(detail > 1 ? 0 : at, detail > 1 ? target.value.length : at);
  }
  target.dispatchEvent(new MouseEvent("click", { detail, bubbles: true, cancelable: true }));
}
