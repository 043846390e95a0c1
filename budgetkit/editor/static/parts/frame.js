// The page of an open budget: the bar, the statement, the tabs, and the pane at the side.

import { cellField } from "../controls/cells.js";
import { dialog } from "../controls/dialogs.js";
import { problemsAt, startPlacing } from "../controls/problems.js";
import { button, h } from "../core/dom.js";
import { fetchForTheTab } from "../core/evaluation.js";
import { chosenRow, edit, show } from "../core/session.js";
import { state, sure } from "../core/state.js";
import { PANES, controlled, sectionsOf, tabs } from "../core/tabs.js";
import { atTheFoot, bar, tabList } from "./bar.js";
import { changesTab } from "./changes.js";
import { dataFiles, gridsOfTheTab, pictures, pointsToolbar } from "./data_tabs.js";
import { documentButtons } from "./documents.js";
import { formAt, formBody, section } from "./forms.js";
import { model } from "./model.js";
import { notices } from "./notices.js";
import { procedureTab } from "./procedure.js";
import { resultPane, statementBand } from "./results.js";
import { budgetTable } from "./table.js";
import { yamlPane } from "./yaml_pane.js";

function labDetails() {
  const { outline, labHasFile } = sure(state.budget);
  const use = button("Use the lab’s details", () => edit({ do: "useLabFile" }), { class: "primary" });
  return labHasFile && !outline?.hasLabFile && h("div", { class: "toolbar" }, use);
}

function tabContent() {
  if (state.tab === "Changes") return changesTab();
  if (!sure(state.budget).outline) {
    return h(
      "div",
      { class: "empty" },
      h("p", {}, "The file cannot be read as a table. Mend the line that is marked."),
    );
  }
  const sections = () => sectionsOf(state.tab).map((key) => section([key]));
  /** @type {Partial<Record<Tab, () => Child>>} */
  const contents = {
    Budget: () => [budgetTable(), model()],
    "Test points": () => [pointsToolbar(), dataFiles(), gridsOfTheTab(), sections()],
    "Calibration lines": () =>
      h("div", { class: "halves" }, h("div", {}, gridsOfTheTab(), sections()), pictures("fitsHtml")),
    "Quality control": () => {
      const grids = h("div", { class: "side-by-side" }, gridsOfTheTab());
      return [grids, controlled(state.budget).map(({ path }) => section([...path, "top_down"]))];
    },
    Pictures: () => [pictures("resultHtml"), pictures("fitsHtml"), pictures("consensusHtml")],
    Document: () => [labDetails(), sections()],
    Procedure: procedureTab,
  };
  return (contents[state.tab] ?? sections)();
}

function detailsPane() {
  const row = chosenRow();
  const form = row && formAt(row.path);
  if (!form) return h("p", { class: "hint" }, "Choose a row of the table or of the model. All about it appears here.");
  const name = [row.path[1], row.cells?.name?.text].filter(Boolean).join(".");
  const kind = row.path[0] === "model" ? "Line" : row.path.length > 2 ? "Component" : "Quantity";
  return h("div", { class: "form", key: row.id }, h("h2", {}, `${kind} ${name}`), formBody(form));
}

/** @param {Tab} tab */
async function showTab(tab) {
  await show({ tab, changes: null });
  fetchForTheTab();
}

export function budgetPage() {
  startPlacing();
  const content = tabContent();
  const { outline } = sure(state.budget);
  const isBlank = outline && !outline.quantities.length && !outline.lines.length;
  if (isBlank) problemsAt([], ({ kind, path }) => kind === "error" && !path.length); // the empty table says so more kindly
  const urgent = problemsAt([], ({ kind }) => kind === "error" || kind === "doubt");
  const pane = { Result: resultPane, Details: detailsPane, YAML: yamlPane }[state.pane]();
  const remarks = h("div", { class: "remarks" }, problemsAt([]));
  const main = h(
    "main",
    {},
    tabList("Parts of the budget", tabs(), state.tab, showTab),
    h("div", { role: "tabpanel", "aria-label": state.tab, key: state.tab, tabindex: "0" }, content, remarks),
    atTheFoot(urgent),
  );
  const tabindex = state.pane === "Result" && "0";
  const aside = h(
    "aside",
    { class: state.pane.toLowerCase(), "aria-label": "Side pane" },
    tabList("Panes", PANES, state.pane, (name) => show({ pane: name })),
    h("div", { role: "tabpanel", "aria-label": `Pane ${state.pane}`, key: state.pane, tabindex }, pane),
  );
  const title = outline && cellField(outline.title, "Title", { placeholder: "Title of the budget" });
  const columns = h("div", { class: "columns", key: "budget" }, main, aside);
  return [bar(title, documentButtons()), statementBand(), notices(), columns, dialog()];
}
