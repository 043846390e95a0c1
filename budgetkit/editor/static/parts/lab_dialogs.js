// The lab's own details, and a standard's new certificate.

import { openDialog, question, tick } from "../controls/dialogs.js";
import { base64Of } from "../controls/uploads.js";
import { goTo } from "../core/address.js";
import { h } from "../core/dom.js";
import { holdFor } from "../core/holding.js";
import { ask } from "../core/server.js";
import { redraw, state, sure } from "../core/state.js";

export function askForDetails() {
  const { fields, logo } = sure(state.home).laboratory;
  const help = logo ? `Now: ${logo}` : "A PNG or JPEG picture.";
  const questions = () =>
    h(
      "div",
      { class: "fields" },
      fields.map((each) => {
        const tag = each.control === "prose" ? "textarea" : "input";
        return question(each.key, each.label, {
          tag,
          first: each.text,
          required: each.isRequired,
          placeholder: each.default,
        });
      }),
      question("logo", "Logo", { type: "file", accept: "image/png, image/jpeg", help }),
      logo && tick("withoutLogo", "Print no logo", false),
    );
  /** @type {Dialog<Home>["submit"]} */
  const submit = async ({ logo, withoutLogo, ...entries }) =>
    ask("details", { entries, withoutLogo, logo: await base64Of(logo) });
  /** @param {Home} home */
  const after = (home) => redraw({ home, sought: "" });
  openDialog({ title: "The lab’s details", verb: "Save", questions, submit, after });
}

/** @returns {Option[]} */
const likeOptions = () => [
  ["", "no other standard"],
  ...(state.home?.standards ?? []).map(({ folder, name }) => /** @type {Option} */ ([folder, name])),
];

/**
 * Without a standard, it is the first certificate of a new one.
 * @param {ListedStandard | null} standard
 */
export function askForCertificate(standard) {
  /** @param {Answers} answers */
  const questions = ({ upload, like }) => [
    !standard &&
      h(
        "div",
        { class: "fields" },
        question("serial_number", "Its serial number", { required: true, placeholder: "such as PC-02" }),
        !upload && question("item", "What it is", { required: true, placeholder: "such as Pressure controller" }),
      ),
    !upload &&
      h(
        "div",
        { class: "fields" },
        question("id", "Certificate number", { required: true }),
        question("date", "Date of its calibration", { type: "date", required: true }),
        question("valid_until", "Valid until", { type: "date", required: true }),
        !standard && question("like", "It has the same figures as", { options: likeOptions() }),
        !standard &&
          !like &&
          question("points", "Its points, if it has several", { placeholder: "such as 0 bar; 5 bar; 10 bar" }),
      ),
    !upload &&
      h("p", { class: "hint" }, "You enter its figures on the next page. The earlier certificates stay as they are."),
    h(
      "div",
      { class: "fields alone" },
      question("upload", "Or its digital certificate", {
        type: "file",
        accept: ".xml",
        help: "Choose the XML file, or drop it here.",
      }),
    ),
  ];
  /** @type {Dialog<Created>["submit"]} */
  const submit = async ({ upload, ...entries }) =>
    ask("newCertificate", { folder: standard?.folder, entries, content: await base64Of(upload) });
  openDialog({
    title: standard ? `New certificate of ${standard.name}` : "New standard",
    verb: "Add",
    questions,
    submit,
    after: goTo,
  });
}

/**
 * The handlers that let a digital certificate be dropped on a standard's row.
 * @param {ListedStandard} standard
 */
export function dropping({ folder }) {
  /** @param {DragEvent} event */
  const ondrop = async (event) => {
    event.preventDefault();
    const content = await base64Of(event.dataTransfer?.files[0]);
    const answer = content && (await holdFor(ask("newCertificate", { folder, content })));
    if (answer && "refused" in answer) redraw({ notice: { kind: "error", text: answer.refused } });
    else if (answer) goTo(answer);
  };
  return { ondrop, ondragover: (/** @type {DragEvent} */ event) => event.preventDefault() };
}
