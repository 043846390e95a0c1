// What the tabs with data have: their grids, the way to a data file, and pictures.

import { cellGrid } from "../controls/cell_grid.js";
import { addressOf } from "../core/address.js";
import { button, h } from "../core/dom.js";
import { isCurrent, state, sure } from "../core/state.js";
import { askForPoints } from "./data_dialogs.js";

export const pointsToolbar = () => h("div", { class: "toolbar" }, button("Paste test points", askForPoints));

export const gridsOfTheTab = () =>
  sure(state.budget)
    .grids.filter(({ tab }) => tab === state.tab)
    .map(cellGrid);

export function dataFiles() {
  const { dataFiles, file: reader } = sure(state.budget);
  return Object.entries(dataFiles).map(([table, file]) =>
    h(
      "p",
      { class: "data-file" },
      `The table ${table} is in a file. `,
      h("a", { href: addressOf({ file, reader }) }, `Edit ${file}`),
    ),
  );
}

/** @param {"resultHtml" | "fitsHtml" | "consensusHtml"} which */
export function pictures(which) {
  const found = state.pictures;
  if (!found) return h("p", { class: "hint" }, "Drawing…");
  const isNone = which === "resultHtml" && !found.resultHtml;
  if (isNone) return h("p", { class: "hint" }, "There are pictures once the budget has a result with an uncertainty.");
  return h("div", { class: `blocks pictures${isCurrent(found) ? "" : " outdated"}`, markup: found[which] });
}
