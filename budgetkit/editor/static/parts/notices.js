// What stands between the statement and the tabs: the state of the file, and the answer to the last action.

import { settle } from "../controls/fields.js";
import { problemBox } from "../controls/problems.js";
import { addressOf } from "../core/address.js";
import { button, h, withCode } from "../core/dom.js";
import { download } from "../core/server.js";
import { edit, save, takeFromDisk, unsentActions } from "../core/session.js";
import { isCurrent, redraw, state, sure } from "../core/state.js";
import { unaddedTexts } from "../core/unadded.js";
import { showChanges } from "./changes.js";

/**
 * `offers` are pairs of a label and what its button does.
 * @param {"note" | "doubt" | "error"} kind
 * @param {string} text
 * @param {Offer[]} offers
 * @param {Child} details
 */
function banner(kind, text, offers = [], details = []) {
  const buttons = h(
    "div",
    { class: "buttons" },
    offers.map(([label, run]) => button(label, () => run())),
  );
  return h(
    "div",
    { class: `banner ${kind}`, role: kind === "note" ? "status" : "alert" },
    h("div", {}, h("p", {}, withCode(text)), details),
    buttons,
  );
}

/** What the server has not put into the text stands below it, as comments. */
function downloadText() {
  const { file, text } = sure(state.budget);
  settle();
  const inFields = new Map(unsentActions().map(({ path, typed, name }) => [path?.join("."), typed ?? name]));
  const typed = [...inFields].filter(([, each]) => each !== undefined).map(([path, each]) => `${path}: ${each}`);
  const lines = [...typed, ...unaddedTexts().map((each) => each.text)].flatMap((each) => each.split("\n"));
  const rest = ["", "Typed, and not yet in the text above:", ...lines].join("\n# ");
  download(sure(file.split("/").pop()), lines.length ? `${text}${rest}\n` : text);
}

/** @type {Offer} */
const downloading = ["Download the text", downloadText];

function offline() {
  const text =
    "The editor has stopped, and what you type from here on is not kept. Start `budgetkit edit` again: it brings back your unsaved work.";
  return banner("error", text, state.budget ? [downloading] : []);
}

/** @param {string} digest */
function conflict(digest) {
  const keep = () => save({ replacing: digest, asUtf8: state.notice?.reason === "encoding" });
  if (digest === "unreadable")
    return banner("error", "The file on the disk cannot be read, so it cannot be saved either.", [downloading]);
  if (digest === "missing") return banner("doubt", "The file is gone from the disk.", [["Save it again", keep]]);
  return banner("doubt", "The file has changed on the disk, and you have unsaved changes too.", [
    ["Compare", () => showChanges("disk")],
    ["Take the file from the disk", takeFromDisk],
    ["Overwrite it with mine", keep],
  ]);
}

/** @param {string} file */
function unsavedInput(file) {
  const text = `\`${file}\` has unsaved changes. These results use the saved file.`;
  return banner("doubt", text, [], h("a", { href: addressOf({ file }) }, `Open ${file}`));
}

/** @param {Expected} expected */
function unmet({ unmet: [first, ...others], text, revision }) {
  const update = () => [edit({ do: "write", text }, { revision }), save()];
  const more = others.length ? `, and ${others.length} more differ` : "";
  const advice = "`budgetkit check` fails on this file until they agree.";
  const offers = /** @type {Offer[]} */ ([["Expect the new results", update]]);
  return banner("doubt", `The results are not those that the file expects: ${first}${more}. ${advice}`, offers);
}

/** @param {Notice} notice */
function notice({ kind, text, reason, answer, offers = [] }) {
  /** @type {Offer[]} */
  const asUtf8 = reason === "encoding" ? [["Save as UTF-8", () => save({ asUtf8: true })]] : [];
  const details = answer?.problems.map((problem) => problemBox(problem, answer));
  return banner(kind, text, [...offers, ...asUtf8, ["Close", () => redraw({ notice: null })]], details);
}

export function notices() {
  const { budget, expected } = state;
  return h(
    "div",
    { class: "notices" },
    state.isOffline && offline(),
    budget?.conflict && conflict(budget.conflict),
    budget?.draftFailure && banner("doubt", budget.draftFailure),
    budget && state.live?.unsavedInputs.map(unsavedInput),
    budget && expected?.unmet[0] && isCurrent(expected) && unmet(expected),
    state.notice && notice(state.notice),
  );
}
