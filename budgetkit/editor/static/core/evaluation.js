// Keeps the results up with the text: first without Monte Carlo, then in full. What a newer text overtakes is dropped.

import { ask } from "./server.js";
import { redraw, state, sure } from "./state.js";

const PATIENCE = 450; // ms before an error is shown, as half a word is no mistake, and before the trials start

const LEISURE = 700; // ms without a change, before anything is drawn on the server

let round = 0;
/** @type {Promise<unknown>} */
let quick = Promise.resolve();

/** @param {number} ms */
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function evaluateSoon({ isOutdated = false } = {}) {
  if (isOutdated && state.live) redraw({ live: { ...state.live, revision: null } });
  evaluate(++round, sure(state.budget).file);
}

/**
 * @param {number} own
 * @param {string} file
 */
async function evaluate(own, file) {
  const isWanted = () => own === round && state.budget?.file === file;
  const isListing = () => state.budget?.sheet?.kind !== "job" || state.pane === "Details";
  /** @param {boolean} full */
  const request = (full) => ask("evaluate", { file, result: state.result, full, isListing: isListing() });
  const patience = wait(PATIENCE);
  await quick;
  if (!isWanted()) return;
  const asked = request(false);
  quick = asked;
  const answer = await asked;
  if (!("figures" in answer && answer.figures) && document.activeElement?.gesture) await patience;
  if (!isWanted()) return;
  take(answer);
  fetchLater(own);
  if (!("pending" in answer && answer.pending)) return;
  await patience;
  const full = isWanted() && (await request(true));
  if (full && isWanted()) take(full);
}

/** @param {Answer<Routes["evaluate"]>} answer */
function take(answer) {
  if ("isDropped" in answer || answer.reason === "offline") return;
  if ("refused" in answer) return redraw({ notice: { kind: "error", text: answer.refused, isFleeting: true } });
  const functions = answer.figures ? answer.functions : state.functions;
  redraw({ live: answer, figures: answer.figures ?? state.figures, functions });
}

/** @param {number} own */
async function fetchLater(own) {
  if (document.activeElement?.gesture) await wait(LEISURE);
  if (own === round && state.budget) fetchForTheTab();
}

/** What takes long to make is fetched only while it is in view. */
export async function fetchForTheTab() {
  const [{ file, sheet }, { language, result, tab }] = [sure(state.budget), state];
  if (sheet?.kind === "job") {
    const certificate = await ask("certificate", { file, language });
    const isWanted = state.budget?.file === file && state.language === language;
    if (isWanted && !("refused" in certificate) && isNewer(certificate, state.certificate)) redraw({ certificate });
  } else if (tab === "Pictures" || tab === "Calibration lines") {
    const pictures = await ask("pictures", { file, result });
    const isWanted = state.budget?.file === file && state.result === result;
    if (isWanted && !("refused" in pictures) && isNewer(pictures, state.pictures)) redraw({ pictures });
  } else if (tab === "Changes") compare();
}

/** @type {(answer: { revision: number }, known: { revision: number } | null) => boolean} */
const isNewer = (answer, known) => !known || answer.revision >= known.revision;

/** Fetches what the tab Changes shows. */
export async function compare() {
  const [{ file }, since] = [sure(state.budget), state.since];
  const changes = await ask("changes", { file, since });
  if (state.budget?.file !== file || state.since !== since) return;
  redraw({ changes: "refused" in changes ? { lines: [], dependents: [], note: changes.refused } : changes });
}
