// What the user is told about a step, and about a change from outside. Text that was refused stays on the page.

import { download } from "./server.js";
import { state, sure } from "./state.js";

/**
 * @param {Step} step
 * @param {Refusal} refusal
 * @returns {Notice}
 */
function noticeOf({ action, gesture, route }, { refused, reason }) {
  const isLost = reason === "behind" || reason === "gone";
  /** @type {Notice} */
  const notice = { kind: "error", text: refused, reason, endsWith: isLost ? undefined : (action?.do ?? route) };
  if (!isLost) return { ...notice, isFleeting: route === "issue" }; // the band goes on saying what is wanting
  const typed = action?.typed ?? action?.name ?? action?.pasted;
  if (action?.do === "write") {
    const name = `typed-${sure(state.budget).file.split("/").pop()}`;
    const offers = /** @type {Offer[]} */ ([["Download what you typed", () => download(name, gesture?.text ?? "")]]);
    return { ...notice, text: `${refused} What you typed in the YAML pane is not in this version.`, offers };
  }
  return { ...notice, text: `${refused} ${typed ? `\`${typed}\` was not entered.` : "Your last step was not taken."}` };
}

/**
 * A refusal stays until it is closed, or until the same kind of action succeeds.
 * @param {Step} step
 * @param {Answer<Budget>} answer
 */
export function noteOutcome(step, answer) {
  if (step.route === "view") return;
  if (!("refused" in answer)) {
    if (state.notice?.isFleeting || state.notice?.endsWith === (step.action?.do ?? step.route)) state.notice = null;
  } else if (!step.isQuiet && !["offline", "conflict", "foreign"].includes(answer.reason ?? "")) {
    state.notice = noticeOf(step, answer);
  }
}

/**
 * The field in use loses the focus if it may stand for something else now, so that no further key goes into it.
 * @param {boolean} isFieldUntouched
 */
export function noteOutside(isFieldUntouched) {
  const text = "The budget was changed elsewhere. This is the new version.";
  const field = /** @type {HTMLElement} */ (document.activeElement);
  if (isFieldUntouched) {
    if (state.notice?.kind !== "error") state.notice = { kind: "note", text, isFleeting: true };
    return;
  }
  const unsent = field.props.waits && field.gesture?.text;
  field.gesture = null;
  field.blur();
  const advice = unsent ? `\`${unsent}\` was not entered.` : "Look at it before you type on.";
  state.notice = { kind: "error", text: `${text} ${advice}` };
}
