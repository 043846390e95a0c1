// What a sheet comes to: the headline over all points, the chart, and the certificate.

import { addressOf } from "../core/address.js";
import { h } from "../core/dom.js";
import { evaluateSoon } from "../core/evaluation.js";
import { show } from "../core/session.js";
import { isCurrent, state, sure } from "../core/state.js";
import { tabList } from "./bar.js";
import { badges, standing, verdictOf } from "./results.js";
import { yamlPane } from "./yaml_pane.js";

const MOST_NAMED = 3;
/** @type {Record<Pane, string>} */
const PANES = { Result: "Certificate", Details: "All results", YAML: "File" };

/** @param {Sheet} sheet */
function nextStep({ kind, issued, missing: empty = [], procedure, toCheck, cautions }) {
  const missing = [...empty, ...(state.live?.gaps ?? [])];
  if (issued)
    return issued.replacedBy
      ? `Issued as ${issued.id}, and replaced by ${issued.replacedBy}.`
      : `Issued as ${issued.id}.`;
  const more = missing.length > MOST_NAMED ? `, and ${missing.length - MOST_NAMED} more` : "";
  if (missing.length) return `Still to enter: ${missing.slice(0, MOST_NAMED).join(", ")}${more}.`;
  if (kind !== "job" || !isCurrent(state.live)) return "";
  const [unsaved] = sure(state.live).unsavedInputs;
  if (unsaved) return `Save ${unsaved} first.`;
  if (toCheck?.length) return "Look at what is still to check, and press “It has been checked”.";
  if (sure(state.live).problems.some((each) => !["warning", "advice"].includes(each.kind)))
    return "See the messages below.";
  const approval = state.certificate?.approval?.state ?? "approved";
  const link = procedure
    ? h("a", { href: addressOf({ file: procedure, tab: "Procedure" }) }, "The procedure")
    : "The procedure";
  if (approval !== "approved") return [link, " must be approved first."];
  return cautions?.length ? "Check the address before you issue." : "Ready to issue.";
}

/** @param {Sheet} sheet */
export function sheetBand(sheet) {
  const { atPoints, figures } = state.live ?? {};
  const isStale = !isCurrent(state.live) || state.live?.pending === "state";
  const isAlone = figures && figures.results.length + figures.notListed === 1;
  const only = isAlone && !atPoints?.isProvisional && figures.statementHtml;
  return h(
    "section",
    { class: `band${isStale ? " stale" : ""}`, "aria-label": "Statement" },
    h(
      "div",
      { role: "status", "aria-label": "Result", "aria-busy": String(!isCurrent(state.live)) },
      only && h("span", { class: "statement", markup: only }),
      atPoints?.isProvisional && atPoints.verdicts.length > 0 && h("span", {}, "So far:"),
      atPoints?.verdicts.map(verdictOf),
      h("span", { class: "next-step" }, nextStep(sheet)),
    ),
    badges(({ code }) => code !== "answer"),
    (isStale || figures) && h("span", { class: "standing" }, standing()),
  );
}

function certificate() {
  const found = state.certificate;
  if (!found?.certificateHtml) return h("p", { class: "hint" }, found?.note ?? "");
  return h("div", { class: `blocks paper${isCurrent(found) ? "" : " outdated"}`, markup: found.certificateHtml });
}

function allResults() {
  const figures = !state.live?.atPoints?.isProvisional && state.live?.figures;
  const hasOnlyTables = !figures && state.live?.problems.length === 0 && state.budget?.sheet?.kind === "standard";
  if (hasOnlyTables) return h("p", { class: "hint" }, "This certificate has only tables.");
  if (!figures) return h("p", { class: "hint" }, "The results appear here once all is entered.");
  /** @param {Result} result */
  const row = (result) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", markup: result.nameHtml }),
      h("td", { class: "r" }, result.numbers),
      h("td", {}, verdictOf(result)),
    );
  return h(
    "div",
    { class: isCurrent(state.live) ? "blocks" : "blocks outdated" },
    h("table", { "aria-label": "All results" }, figures.results.map(row)),
  );
}

/** @param {Sheet} sheet */
export function sheetPane({ kind }) {
  const names = /** @type {Pane[]} */ (Object.keys(PANES)).slice(kind === "job" ? 0 : 1);
  const pane = names.includes(state.pane) ? state.pane : "Details";
  /** @param {string} label */
  const choose = (label) => {
    show({ pane: names.find((name) => PANES[name] === label) });
    if (state.pane === "Details") evaluateSoon();
  };
  const content = { Result: certificate, Details: allResults, YAML: yamlPane }[pane]();
  const chart = state.live?.atPoints?.chartHtml;
  const tabindex = pane !== "YAML" && "0";
  return h(
    "aside",
    { class: pane === "YAML" ? "beside-sheet yaml" : "beside-sheet", "aria-label": "Side pane" },
    tabList(
      "Panes",
      names.map((name) => PANES[name]),
      PANES[pane],
      choose,
    ),
    chart && pane !== "YAML" && h("div", { class: isCurrent(state.live) ? "chart" : "chart outdated", markup: chart }),
    h("div", { role: "tabpanel", "aria-label": PANES[pane], key: pane, tabindex }, content),
  );
}
