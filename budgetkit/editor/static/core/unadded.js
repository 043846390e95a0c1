// What stands in the fields that add something. It is in no draft, so the window keeps it for each file.

import { state, sure } from "./state.js";

/** @param {string} file */
const keyOf = (file) => `unadded ${file}`;

/** One that came back counts once its field is drawn, which gives it its action. */
export const unaddedTexts = () => Object.values(state.unadded).filter(({ text, action }) => action && text.trim());

export function keepUnadded() {
  sessionStorage[keyOf(sure(state.budget).file)] = JSON.stringify(state.unadded);
}

/**
 * @param {string} file
 * @returns {State["unadded"]}
 */
export const keptUnadded = (file) => JSON.parse(sessionStorage[keyOf(file)] ?? "{}");
