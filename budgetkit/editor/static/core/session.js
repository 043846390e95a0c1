// Changes to the open budget. They reach the server one at a time, in the order in which they were made.
//
// `confirmed` is the server's last view. `state.budget` is that view with the steps that are still on their way.

import { evaluateSoon } from "./evaluation.js";
import { checkExpected } from "./expected.js";
import { foresee, isForeseen } from "./foresight.js";
import { holdFor } from "./holding.js";
import { anchorOf, identify, newId, placed, rowWith, surroundings } from "./identity.js";
import { noteOutside, noteOutcome } from "./outcome.js";
import { ask } from "./server.js";
import { isSamePath, redraw, state, sure } from "./state.js";
import { formsInView, sectionsOf } from "./tabs.js";
import { keptUnadded } from "./unadded.js";

const WATCHED = /** @type {const} */ (["revision", "conflict", "isDirty"]);
const GONE = { refused: "The row that this was meant for is gone.", reason: "gone" };
const BEHIND = { refused: "The budget was changed in another window, or on the disk.", reason: "behind" };

sessionStorage.window ??= crypto.randomUUID(); // a reload is the same window

/** @param {{ action?: Action }} step */
const isTyping = ({ action }) => action?.do === "type" || action?.do === "cell";

/** @type {Budget | null} */
let confirmed = null;
/** @type {Step[]} */
const waiting = [];
/** @type {Step[]} */
const stranded = []; // typed while the server did not answer
/** @type {Promise<unknown>} */
let last = Promise.resolve();
let isWatching = false;

/** @param {Step[]} steps */
function withSteps(steps) {
  const edits = steps.filter((step) => step.action);
  const view = edits.length ? structuredClone(sure(confirmed)) : sure(confirmed);
  for (const step of edits) foresee(view, step);
  return view;
}

function showAll() {
  const steps = [...stranded, ...waiting];
  redraw({ budget: withSteps(steps), unsent: steps.filter((step) => step.route !== "view").length });
}

/**
 * @param {Step} step
 * @returns {Promise<Answer<Budget>>}
 */
function enqueue(step) {
  waiting.push(step);
  step.answer = last.then(() => carryOut(step));
  last = step.answer.catch(reportError);
  showAll();
  return step.answer;
}

/** @param {Step} step */
async function carryOut(step) {
  step.isSent = true;
  let answer;
  try {
    answer = await exchange(step);
    while (answer.reason === "behind" && !step.isOverruled && isTyping(step)) answer = await exchange(step);
  } finally {
    waiting.shift();
  }
  if (
    answer.reason === "offline" &&
    ["type", "cell", "write", "rename", "renameComponent"].includes(step.action?.do ?? "")
  )
    stranded.push(step);
  noteOutcome(step, answer);
  showAll();
  if (!waiting.length && step.route !== "view" && !hasForms()) enqueue({ route: "view" });
  return answer;
}

const hasForms = () =>
  !confirmed?.outline || formsInView().every((wanted) => confirmed?.forms.some(({ path }) => isSamePath(path, wanted)));

/**
 * @param {Step} step
 * @returns {Promise<Answer<Budget>>}
 */
async function exchange(step) {
  const [{ file, revision }, action] = [sure(confirmed), placed(sure(confirmed), step)];
  if (step.isOverruled) return BEHIND;
  if (step.action && !action) return GONE;
  const expected = withSteps([step]);
  const request = { file, forms: formsInView(expected), revision, action, gesture: step.gesture?.id, ...step.request };
  const answer = await ask(step.route, { window: sessionStorage.window, ...request });
  if (answer.reason === "behind" || answer.reason === "conflict") {
    const found = await exchange({ route: "view" });
    if ("refused" in found || found.revision === revision) step.isOverruled = true;
  }
  if ("refused" in answer) return answer;
  const ownRevisions = step.route === "view" || step.route === "save" ? 0 : 1;
  adopt(answer, expected, answer.revision > revision + ownRevisions, step);
  return answer;
}

/**
 * After a change from outside, only typing goes on, and only where that change has left its row or its section alone.
 * @param {Budget} view
 * @param {Budget} expected
 * @param {boolean} isFromOutside
 * @param {Step} cause
 */
function adopt(view, expected, isFromOutside, cause) {
  const before = sure(confirmed);
  identify(view, expected, !isFromOutside);
  confirmed = view;
  if (view.revision !== before.revision) evaluateSoon();
  if (cause.route === "save") checkExpected();
  if (!isFromOutside) return;
  /** @param {{ action?: Action, anchor?: Anchor }} step */
  const isUntouched = (step) => isTyping(step) && surroundings(view, step) === surroundings(before, step);
  for (const step of [...stranded, ...waiting]) {
    if (step !== cause && !["view", "save"].includes(step.route) && !isUntouched(step)) step.isOverruled = true;
  }
  const action = document.activeElement?.props?.action?.("");
  noteOutside(!action || isUntouched({ action, anchor: anchorOf(sure(state.budget), action.path) }));
}

/**
 * `action` is one of the server's `actions`, with a path as the page shows it. Edits with one `gesture` are one step.
 * @param {Action} action
 * @param {{ gesture?: Gesture, revision?: number | null, isQuiet?: boolean, newId?: string }} options
 */
export function edit(action, { revision, ...options } = {}) {
  const [view, latest] = [sure(state.budget), waiting.at(-1)];
  const anchor = anchorOf(options.gesture?.view ?? view, action.path);
  /** @type {Step} */
  const step = { route: "edit", action, anchor, newId: newId(), ...options };
  if (typeof revision === "number") step.request = { revision };
  const goesOn = step.gesture && latest?.gesture === step.gesture && !latest.isSent;
  const answer = goesOn ? sure(Object.assign(latest, step).answer) : enqueue(step);
  if (goesOn) showAll();
  return isForeseen(view, step) ? answer : holdFor(answer);
}

/** For the end of a change that the table cannot foresee, such as one in the YAML pane. */
export function catchUp() {
  if (waiting.length) holdFor(last);
}

/**
 * What a paste would do, after all that was done before it.
 * @param {() => Action | null | undefined} actionThen
 */
export async function previewOf(actionThen) {
  while (waiting.length) await last;
  const action = actionThen();
  return action && ask("preview", { file: sure(confirmed).file, action });
}

export const undo = (request = {}) => holdFor(enqueue({ route: "undo", request }));
/** @param {string} by */
export const approve = (by) => enqueue({ route: "approve", request: { by }, isQuiet: true });
/** @param {{ language: string, isConfirmed: boolean }} request */
export const issue = (request) => holdFor(enqueue({ route: "issue", request }));
export const redo = () => holdFor(enqueue({ route: "redo" }));
export const takeFromDisk = () => holdFor(enqueue({ route: "take" }));
/** @param {{ replacing?: string, asUtf8?: boolean }} request */
export const save = (request = {}) => enqueue({ route: "save", request });

/** What was typed, and has not reached the text. */
export const unsentActions = () => [...stranded, ...waiting].flatMap((step) => placed(sure(confirmed), step) ?? []);

/**
 * Shows another tab, pane or row, and fetches the forms that it needs.
 * @param {Partial<State>} changed
 */
export async function show(changed) {
  Object.assign(state, changed);
  const answer = enqueue({ route: "view" });
  await (changed.tab || changed.pane || changed.asBudget ? holdFor(answer) : answer);
}

/**
 * `reader` is the budget that a data file is edited for.
 * @param {string} file
 * @param {string} reader
 * @param {Tab} tab
 */
export async function open(file, reader, tab) {
  await last;
  const budget = await ask("view", { file, reader, isFirst: true, forms: sectionsOf(tab).map((section) => [section]) });
  if ("refused" in budget) return budget;
  await close();
  identify(budget, null, false);
  confirmed = budget;
  const fetched = { live: null, figures: null, changes: null, expected: null, certificate: null, pictures: null };
  const chosen = { row: null, cell: null, result: null, asBudget: false, tab, unadded: keptUnadded(budget.file) };
  redraw({ ...fetched, ...chosen, functions: [], budget, pane: budget.outline || budget.sheet ? "Result" : "YAML" });
  evaluateSoon();
  return budget;
}

export async function close() {
  while (waiting.length) await last;
  stranded.length = 0;
  confirmed = null;
  Object.assign(state, { budget: null, unsent: 0, unadded: {} });
}

/** Notices changes on the disk and from another window, and a server that answers again. */
export async function watch() {
  const known = confirmed;
  if (!known || waiting.length || isWatching) return;
  isWatching = true;
  const found = await ask("watch", { file: known.file });
  isWatching = false;
  if ("refused" in found || waiting.length || known !== confirmed) return;
  if (found.inputsChanged && state.notice?.endsWith === "issue") state.notice = null;
  if (found.inputsChanged) evaluateSoon({ isOutdated: true });
  if (WATCHED.some((fact) => found[fact] !== known[fact])) enqueue({ route: "view" });
  for (const step of stranded.splice(0)) enqueue(step);
}

export const chosenRow = () => rowWith(state.budget, state.row);
