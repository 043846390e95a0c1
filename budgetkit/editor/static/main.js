// Starts the page. The part of the address after `#` says what is shown.
//
// core      the state, the requests to the server, and drawing in place
// controls  fields, grids, keys, dialogs and problems, which several parts use
// parts     what is seen: `home`, the `sheet` of a job, and the `frame` of a budget
//
// Each folder imports only from those above it in this list.

import { addAll } from "./controls/adding.js";
import { hasTypedInDialog, remindOfDialog } from "./controls/dialogs.js";
import { settle } from "./controls/fields.js";
import { enter } from "./controls/grid.js";
import { redoStep, undoStep } from "./controls/undoing.js";
import { draw } from "./core/dom.js";
import { hasHeldInput, holdFor, listenForHeldInput } from "./core/holding.js";
import { ask } from "./core/server.js";
import { close, open, save, watch } from "./core/session.js";
import { drawWith, redraw, state, sure } from "./core/state.js";
import { isSheet } from "./core/tabs.js";
import { unaddedTexts } from "./core/unadded.js";
import { saveAll } from "./parts/bar.js";
import { budgetPage } from "./parts/frame.js";
import { homePage } from "./parts/home.js";
import { notices } from "./parts/notices.js";
import { answerPage, templatesPage } from "./parts/other_pages.js";
import { sheetPage } from "./parts/sheet.js";

const WATCH_EVERY = 1500; // ms

function pageInView() {
  if (state.budget) return isSheet() ? sheetPage() : budgetPage();
  if (state.templates) return templatesPage();
  return state.answer ? answerPage() : state.home ? homePage() : [notices()];
}

function drawPage() {
  const { budget } = state;
  draw(sure(document.getElementById("page")), pageInView());
  document.title = budget ? `${budget.isDirty ? "• " : ""}${budget.file} – budgetkit` : "budgetkit";
}

/**
 * Gives why it cannot be shown, if so.
 * @param {string} file
 * @param {URLSearchParams} place
 */
async function showFile(file, place) {
  const opened = await open(file, place.get("reader") ?? "", place.get("tab") === "Procedure" ? "Procedure" : "Budget");
  if ("refused" in opened) return opened.refused;
  const text = "This file has unsaved work from an earlier run of the editor. Undo leads back to the saved file.";
  /** @type {Notice | null} */
  const restored = opened.isRestored ? { kind: "note", text, isFleeting: true } : null;
  redraw({ notice: state.welcome ?? restored, welcome: null, dialog: null });
  const needed = /** @type {NodeListOf<Control>} */ (document.querySelectorAll(".sheet [aria-required]"));
  enter([...needed].find(({ value }) => !value));
  return "";
}

/**
 * Gives why it cannot be shown, if so.
 * @param {URLSearchParams} place
 */
async function showOther(place) {
  const [folder, serial] = [place.get("impact"), place.get("history")];
  const asked = folder ? ask("impact", { folder }) : serial ? ask("history", { serial }) : ask("templates");
  const found = await asked;
  if ("refused" in found) return found.refused;
  await close();
  const answer = "pageHtml" in found ? { ...found, title: folder ? "Impact" : "History" } : null;
  redraw({ answer, templates: "templates" in found ? found.templates : null, notice: null, dialog: null, sought: "" });
  return "";
}

/** @param {string} refused */
async function showHome(refused) {
  await close();
  const home = await ask("start");
  const text = refused || ("refused" in home && home.refused);
  const notice = text ? /** @type {Notice} */ ({ kind: "error", text }) : state.welcome;
  history.replaceState(null, "", "#start");
  redraw({
    home: "refused" in home ? null : home,
    templates: null,
    answer: null,
    notice,
    welcome: null,
    dialog: null,
    sought: "",
  });
}

let shownAt = location.hash;

function stayForTheDialog() {
  history.pushState(null, "", shownAt || location.pathname);
  remindOfDialog();
}

/** A job and a table are saved on leaving, so that the next page shows them as they are. */
async function goToAddress() {
  settle();
  if (hasTypedInDialog()) return stayForTheDialog();
  await addAll();
  const { budget } = state;
  const [left] = unaddedTexts();
  if (left)
    state.welcome = {
      kind: "doubt",
      text: `\`${left.text}\` was not added to ${budget?.file}. It waits in its field.`,
    };
  if (budget?.sheet && budget.sheet.kind !== "standard" && (budget.isDirty || state.unsent) && !budget.conflict)
    await save();
  const place = new URLSearchParams(location.hash.slice(1));
  const file = location.hash ? place.get("file") : state.setup?.first;
  const isOther = ["templates", "impact", "history"].some((page) => place.has(page));
  const refused = file ? await showFile(file, place) : isOther ? await showOther(place) : "";
  if (refused || !(file || isOther)) await showHome(refused);
  shownAt = location.hash;
}

/** @type {EventTarget | null} */
let undoneIn = null;

function saveBehindDialog() {
  if (hasTypedInDialog()) remindOfDialog();
  saveAll();
}

/** @param {KeyboardEvent} event */
function pressed(event) {
  if (!state.budget || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  const saving = state.dialog ? saveBehindDialog : saveAll;
  const run = { s: saving, z: event.shiftKey ? redoStep : undoStep, y: redoStep }[key];
  // What is not in the budget yet has the browser's own undo, and its redo too where that has emptied the field.
  const { target } = event;
  const hasText = target instanceof HTMLInputElement && !target.props.action && target.value;
  const isOwnText = hasText || (run === redoStep && target === undoneIn);
  if (run === undoStep) undoneIn = hasText ? target : null;
  if (!run || (key !== "s" && (isOwnText || state.dialog || state.budget.sheet?.issued))) return;
  event.preventDefault();
  run();
}

/**
 * Outside the drawn page, since drawing may be what has failed.
 * @param {unknown} fault
 */
function showFault(fault) {
  const banner = sure(document.getElementById("fault"));
  const advice = "Your last step may be missing. Reload the page: what has reached the editor is kept.";
  Object.assign(banner, { role: "alert", hidden: false });
  banner.textContent = `This page has a fault: ${fault}. ${advice}`;
}

addEventListener("error", ({ message }) => showFault(message));
addEventListener("unhandledrejection", ({ reason }) => showFault(reason));
drawWith(drawPage);
const setup = await ask("setup");
state.setup = "refused" in setup ? null : setup;
addEventListener("hashchange", () => holdFor(goToAddress()));
listenForHeldInput();
addEventListener("keydown", pressed);
addEventListener("beforeunload", (event) => {
  settle();
  const isAtRisk = state.budget?.draftFailure && state.budget.isDirty;
  if (state.unsent || hasHeldInput() || unaddedTexts().length || hasTypedInDialog() || isAtRisk) event.preventDefault();
});
setInterval(watch, WATCH_EVERY);
await holdFor(goToAddress());
