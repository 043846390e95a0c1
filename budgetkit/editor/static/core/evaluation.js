// Keeps the results up with the text: first without Monte Carlo, then in full. What a newer text overtakes is dropped.

import { ask } from "./server.js";
import { redraw, state } from "./state.js";

const PAUSE = 30; // ms without a change, before the budget is evaluated
const PATIENCE = 450; // ms before an error is shown, as half a word is no mistake, and before the trials start

let round = 0;
let quick = Promise.resolve();

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function evaluateSoon({ isOutdated = false } = {}) {
  if (isOutdated && state.live) redraw({ live: { ...state.live, revision: null } });
  evaluate(++round, state.budget.file);
}

async function evaluate(own, file) {
  const isWanted = () => own === round && state.budget?.file === file;
  const request = (full) => ask("evaluate", { file, result: state.result, full });
  const patience = wait(PATIENCE);
  await Promise.all([wait(PAUSE), quick]);
  if (!isWanted()) return;
  const asked = request(false);
  quick = asked;
  const answer = await asked;
  if (!answer.figures && document.activeElement?.gesture) await patience;
  if (!isWanted()) return;
  take(answer);
  if (state.tab === "Changes") compare();
  if (!answer.pending) return;
  await patience;
  const full = isWanted() && (await request(true));
  if (full && isWanted() && !full.isDropped) take(full);
}

function take(answer) {
  if (answer.reason === "offline") return;
  if (answer.refused) return redraw({ notice: { kind: "error", text: answer.refused, isFleeting: true } });
  const functions = answer.figures ? answer.functions : state.functions;
  redraw({ live: answer, figures: answer.figures ?? state.figures, functions });
}

/** Fetches what the tab Changes shows. */
export async function compare() {
  const [{ file }, since] = [state.budget, state.since];
  const changes = await ask("changes", { file, since });
  if (state.budget?.file !== file || state.since !== since) return;
  redraw({ changes: changes.refused ? { lines: [], note: changes.refused } : changes });
}
