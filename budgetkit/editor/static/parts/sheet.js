// The page of a job, of a standard's certificate or of a data file: only what is to be filled in.

import { cellGrid } from "../controls/cell_grid.js";
import { dialog } from "../controls/dialogs.js";
import { settle, typing } from "../controls/fields.js";
import { enter } from "../controls/grid.js";
import { field, usualFirst } from "../controls/leaves.js";
import { markOf, problemsAt, startPlacing } from "../controls/problems.js";
import { addressOf } from "../core/address.js";
import { button, h, withCode } from "../core/dom.js";
import { edit, issue, show } from "../core/session.js";
import { redraw, state, sure } from "../core/state.js";
import { atTheFoot, bar } from "./bar.js";
import { deleteButton } from "./file_dialogs.js";
import { dataFiles } from "./data_tabs.js";
import { languagePicker } from "./documents.js";
import { notices } from "./notices.js";
import { historyLink, recordButtons } from "./records.js";
import { sheetBand, sheetPane } from "./sheet_results.js";

/** @type {(leaf: Leaf, isInDoubt: boolean) => Child} */
const filling = (leaf, isInDoubt) =>
  field(leaf, { action: typing(leaf.path, { keep: true }), ...(isInDoubt && { "data-problem": "doubt" }) });

/**
 * Enter goes on to the next field, as it does in a sheet.
 * @param {At<KeyboardEvent, HTMLElement>} event
 */
function pressed(event) {
  if (event.key !== "Enter" || event.defaultPrevented || !event.target.matches(".field > :is(input, select)")) return;
  const all = /** @type {HTMLElement[]} */ ([
    ...document.querySelectorAll("main :is(.field > :is(input, select, textarea), tbody input)"),
  ]);
  const shown = all.filter((each) => each.checkVisibility());
  event.preventDefault();
  enter(shown[shown.indexOf(event.target) + (event.shiftKey ? -1 : 1)]);
}

/** @param {Sheet} sheet */
function remembered({ last, offer, taken }) {
  if (taken) {
    return h(
      "div",
      { class: "problem error", role: "alert" },
      `The number ${taken.id} has been issued. Give this job another.`,
    );
  }
  if (!last) return null;
  const { customer, item, serial_number } = last.entries;
  const takeOver = () => [settle(), edit({ do: "takeOver", record: last.record })];
  const replacing = offer?.replaces.length ? ` Taking over replaces: ${offer.replaces.join(", ")}.` : "";
  const takingOver = offer && button("Take over its details", takeOver);
  return h(
    "div",
    { class: "known", role: "status", "aria-label": "Last calibration" },
    h("p", {}, `${item} ${serial_number} of ${customer} was last here on ${last.date}, with ${last.id}.${replacing}`),
    h("div", { class: "buttons" }, takingOver, historyLink(serial_number, "History")),
  );
}

/** @param {ToCheck} entry */
function toCheck({ path, text }) {
  const checked = button("It has been checked", () => [settle(), edit({ do: "remove", path })], { class: "fix" });
  return h(
    "div",
    { class: "problem doubt", role: "group", "aria-label": "Doubt", key: text },
    h("p", {}, h("strong", {}, "Still to check: "), withCode(text.replace(/\.?\s*$/, "."))),
    h("div", { class: "buttons" }, checked),
  );
}

/** @param {string} text */
const caution = (text) => h("p", { class: "problem warning" }, text);

/**
 * An answer that an entry to check quotes is marked.
 * @param {Sheet} sheet
 */
function answers({ answers, toCheck = [] }) {
  /** @param {Leaf} leaf */
  const isQuoted = ({ inBrief }) => toCheck.some(({ text }) => text.includes(`“${inBrief}”`));
  const fields = answers.map((leaf) => filling(leaf, isQuoted(leaf) && !markOf(leaf.path)["data-problem"]));
  return h("div", { class: "answers" }, fields);
}

/** @param {{ file: string, isSynthetic: boolean }} certificate */
function certificateRow({ file, isSynthetic }) {
  const name = file.split("/").at(-1);
  return h(
    "li",
    { key: file },
    h("a", { href: addressOf({ file }) }, name),
    isSynthetic && " has a template’s synthetic figures. ",
    isSynthetic && file !== state.budget?.file && deleteButton(file),
  );
}

/** @param {Sheet} sheet */
function form(sheet) {
  /** @param {Leaf[]} leaves */
  const fields = (leaves) =>
    h(
      "div",
      { class: "fields" },
      leaves.map((leaf) => filling(leaf, false)),
    );
  const [who, what] =
    sheet.kind === "job" ? ["Who and what", "What the procedure asks"] : ["The certificate", "Its figures"];
  /** @type {(label: string, inside: Child) => Child} */
  const part = (label, inside) => h("section", { class: "form", "aria-label": label }, h("h2", {}, label), inside);
  return h(
    "fieldset",
    { disabled: Boolean(sheet.issued), onkeydown: pressed, "aria-label": "The sheet" },
    sheet.entries.length > 0 &&
      part(who, [usualFirst("entries", sheet.entries, fields), sheet.cautions?.map(caution), remembered(sheet)]),
    sheet.toCheck?.map(toCheck),
    sheet.answers.length > 0 && part(what, answers(sheet)),
    dataFiles(),
    sure(state.budget).grids.map(cellGrid),
    state.certificate?.cautions.map(caution),
    sheet.certificates && part("All its certificates", h("ul", {}, sheet.certificates.map(certificateRow))),
  );
}

/** @param {boolean} isConfirmed */
async function issueIt(isConfirmed) {
  settle();
  redraw({ making: "certificate", notice: null });
  const answer = await issue({ language: state.language, isConfirmed });
  if (answer.reason === "unconfirmed") sure(state.notice).offers = [["Issue it as it is", () => issueIt(true)]];
  const notes = "refused" in answer ? [] : (answer.notes ?? []);
  redraw({ making: "", ...(notes.length && { notice: { kind: "doubt", text: notes.join("\n") } }) });
}

/** @param {Sheet} sheet */
function actions({ kind, issued, folder }) {
  if (issued) return recordButtons(issued);
  if (kind === "standard") {
    const impact = h("a", { href: addressOf({ impact: String(folder) }) }, "Impact");
    return h(
      "div",
      { class: "buttons" },
      button("Show as a budget", () => show({ asBudget: true })),
      impact,
    );
  }
  const issuing = button(state.making ? "Issuing…" : "Issue", () => issueIt(false), {
    class: "primary",
    disabled: Boolean(state.making),
  });
  return kind === "job" && h("div", { class: "buttons" }, languagePicker(), issuing);
}

export function sheetPage() {
  const sheet = sure(state.budget?.sheet);
  startPlacing();
  problemsAt([], ({ code }) => code === "answer"); // the band lists what is still to enter
  if (sheet.toCheck?.length) problemsAt([], ({ code, otherFile }) => code === "to-check" && !otherFile); // the form has them
  const content = form(sheet);
  const urgent = problemsAt([], ({ kind }) => kind === "error" || kind === "doubt");
  const remarks = h("div", { class: "remarks" }, problemsAt([]));
  const main = h(
    "main",
    {},
    h("div", { class: "sheet", tabindex: sheet.issued ? "0" : null }, content, remarks),
    atTheFoot(urgent),
  );
  const title = sheet.procedure ? h("a", { href: addressOf({ file: sheet.procedure }) }, sheet.title) : sheet.title;
  const columns = h("div", { class: "columns", key: state.budget?.file }, main, sheetPane(sheet));
  return [bar(title, actions(sheet)), sheetBand(sheet), notices(), columns, dialog()];
}
