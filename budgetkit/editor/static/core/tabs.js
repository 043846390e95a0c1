// Which top-level keys each tab has a form for. A key that is not named here appears under More.

import { state, sure } from "./state.js";

/** @type {Record<Tab, string[] | null>} */
const SECTIONS = {
  Budget: [],
  "Test points": ["axes", "tables"],
  Correlations: ["correlations"],
  Results: ["results", "coverage", "rounding", "methods", "monte_carlo"],
  Document: ["description", "document", "certificate"],
  More: null,
  Changes: [],
};
const ELSEWHERE = ["title", "quantities", "model"];

export const TABS = /** @type {Tab[]} */ (Object.keys(SECTIONS));
/** @type {Pane[]} */
export const PANES = ["Result", "Details", "YAML"];

/** @param {Tab} tab */
export function sectionsOf(tab) {
  const placed = [...Object.values(SECTIONS).flat(), ...ELSEWHERE];
  return SECTIONS[tab] ?? sure(state.setup).sections.filter((section) => !placed.includes(section));
}

export function formsInView() {
  const details = state.pane === "Details" && state.row ? [state.row] : [];
  return [...sectionsOf(state.tab).map((section) => [section]), ...details];
}
