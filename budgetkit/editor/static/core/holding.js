// Keys, clicks and pastes that come while the page cannot know where they belong, as right after an undo.
// They are kept, and played in their order once it knows. So haste gives the same budget as patience.

import { playClick, playKey, playPaste } from "./playing.js";

/** @type {(() => unknown)[]} */
const held = [];
let holds = 0;
let isPlaying = false;
/** @type {EventTarget | null} */
let heldPress = null; // where the mouse went down, if that was held

export const hasHeldInput = () => held.length > 0;
export const isHolding = () => holds > 0 || hasHeldInput();

/**
 * Holds the input until this work is done, and whoever waits for it has moved the focus.
 * @template T
 * @param {Promise<T>} work
 */
export function holdFor(work) {
  holds += 1;
  const release = () => {
    holds -= 1;
    play();
  };
  const soon = () => setTimeout(release);
  work.then(soon, soon);
  return work;
}

function play() {
  if (holds || isPlaying) return;
  const next = held.shift();
  if (!next) return;
  isPlaying = true;
  setTimeout(() => {
    isPlaying = false;
    play();
  });
  next();
}

/**
 * For the rest of a handler whose first part may have begun a hold, as ending a rename does.
 * @param {() => unknown} run
 */
export function next(run) {
  if (holds) held.unshift(run);
  else run();
}

/**
 * @param {Event} event
 * @param {() => unknown} again
 */
function hold(event, again) {
  event.preventDefault();
  event.stopImmediatePropagation();
  held.push(again);
}

/** @param {KeyboardEvent} event */
function isForTheBrowser({ key, ctrlKey, metaKey, altKey }) {
  const isShortcut = (ctrlKey || metaKey) && !altKey && key.length === 1;
  return isShortcut ? !"adsyz".includes(key.toLowerCase()) : /^(F\d\d|F[3-9]|Dead|Process)$/.test(key);
}

/** @param {KeyboardEvent} event */
function pressed(event) {
  const isInADate = !held.length && event.target instanceof HTMLInputElement && event.target.type === "date";
  if (isInADate && /^[0-9]$/.test(event.key)) return; // a date's digits cannot be played, and have no other place to go
  if (event.isTrusted && isHolding() && !isForTheBrowser(event)) hold(event, () => playKey(event));
}

/** @param {ClipboardEvent} event */
function pasted(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (event.isTrusted && isHolding()) hold(event, () => playPaste(text));
}

/** @param {MouseEvent} event */
function wentDown(event) {
  if (!event.isTrusted) return;
  heldPress = isHolding() && !event.button ? event.target : null;
  if (!heldPress) return;
  event.preventDefault(); // the focus moves when the click is played
  event.stopImmediatePropagation();
}

/**
 * The one button that adds what this one does, if there is just one.
 * @param {Element} element
 */
function onlyButtonLike({ textContent }) {
  const alike = [...document.querySelectorAll("main button")].filter((each) => each.textContent === textContent);
  return alike.length === 1 && textContent?.startsWith("Add ") ? alike[0] : undefined;
}

/** @param {MouseEvent} event */
function clicked(event) {
  if (!event.isTrusted || !(isHolding() || heldPress)) return;
  const target = heldPress ?? event.target;
  const caret = document.caretPositionFromPoint?.(event.clientX, event.clientY);
  const focus = heldPress ? { at: caret?.offsetNode === target ? caret?.offset : undefined } : null;
  heldPress = null;
  const isOneOfItsKind = target instanceof Element && onlyButtonLike(target) === target;
  hold(event, () => {
    if (!(target instanceof Element)) return;
    const drawnAgain = isOneOfItsKind && !target.isConnected && onlyButtonLike(target); // as after a change of tab
    playClick(drawnAgain || target, event.detail, focus);
  });
  play();
}

export function listenForHeldInput() {
  addEventListener("keydown", pressed, true);
  addEventListener("paste", pasted, true);
  addEventListener("mousedown", wentDown, true);
  addEventListener("click", clicked, true);
}
