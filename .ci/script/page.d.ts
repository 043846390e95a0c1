// The types that several of the page's modules share.

type Described = { tag: string; props: Props; children: Child[] };
type Child = Described | string | false | null | undefined | Child[];

type TextField = HTMLInputElement | HTMLTextAreaElement;
type Control = TextField | HTMLSelectElement;
type At<E extends Event, Target> = E & { target: Target };
type Submitted<Name extends string = never> = At<
  SubmitEvent,
  HTMLFormElement & { elements: Record<Name, HTMLInputElement> }
>;

type ActionOf = (text: string) => Action;
type Option = [value: string, label: string | undefined];

/** Handlers are methods, so that each may name the narrower target that its element has. */
interface Props {
  [attribute: string]: unknown;
  key?: string;
  value?: string;
  markup?: string;
  style?: string;
  waits?: boolean;
  action?: ActionOf;
  pasting?: ((pasted: string) => unknown) | false;
  repeats?: boolean;
  onchange?(event: At<Event, Control>): unknown;
  oninput?(event: At<Event, Control>): unknown;
  onblur?(event: At<FocusEvent, HTMLElement>): unknown;
  onkeydown?(event: At<KeyboardEvent, HTMLElement>): unknown;
  onpaste?(event: At<ClipboardEvent, TextField>): unknown;
  onsubmit?(event: Submitted): unknown;
}

interface FieldProps extends Props {
  tag?: "input" | "textarea";
  onLeaving?: boolean;
  completer?: typeof import("../../budgetkit/editor/static/controls/completion.js").completer;
}

type Gesture = { id: string; before: string; text: string; action: ActionOf; view: Budget };

/** A row, and the rest of a path into it. */
type Anchor = { id: string; rest: Path };

/** One request that is on its way. It `isOverruled` if a change from outside has come first. */
interface Step {
  route: BudgetRoute;
  request?: object;
  action?: Action;
  anchor?: Anchor;
  gesture?: Gesture;
  newId?: string;
  isQuiet?: boolean;
  isSent?: boolean;
  isOverruled?: boolean;
  answer?: Promise<Answer<Budget>>;
}

// What `draw` and the fields keep on the nodes of the page.
interface Node {
  key?: string;
}
interface Element {
  props: Props;
  gesture?: Gesture | null;
  unsent?: number;
}

type Tab =
  | "Budget"
  | "Test points"
  | "Calibration lines"
  | "Quality control"
  | "Correlations"
  | "Results"
  | "Pictures"
  | "Document"
  | "Procedure"
  | "More"
  | "Changes";
type Pane = "Result" | "Details" | "YAML";
type Offer = [label: string, run: () => unknown];
type Findings = { problems: Problem[]; revision?: number | null };

interface Notice {
  kind: "note" | "doubt" | "error";
  text: string;
  reason?: string;
  isFleeting?: boolean;
  endsWith?: string;
  answer?: Findings;
  offers?: Offer[];
}

/** What has been entered so far. A tick gives a boolean. */
type Answers = { [name: string]: string | boolean | undefined };

/** `submit` and `after` are methods, so that each dialog may name the fields of its own form. */
interface Dialog<T extends object = object> {
  title: string;
  verb: string;
  /** Enter alone then does not carry it out. */
  isRisky?: boolean;
  answers?: Answers;
  questions(answers: Answers): Child;
  submit(entries: { [name: string]: FormDataEntryValue | undefined }): Promise<Answer<T>>;
  after?(answer: T): unknown;
  previewing?(answers: Answers): Action | null | undefined;
  preview?: Answer<Preview> | null;
}

type OpenDialog = Dialog & {
  answers: Answers;
  isBusy?: boolean;
  isTypedIn?: boolean;
  refused?: string;
  previewed?: string;
  wasPressed?: boolean;
};

interface State {
  setup: Setup | null;
  home: Home | null;
  templates: Template[] | null;
  answer: { title: string; pageHtml: string } | null;
  sought: string;
  budget: Budget | null;
  live: Live | null;
  figures: Figures | null;
  functions: FunctionHelp[];
  expected: Expected | null;
  certificate: CertificatePreview | null;
  pictures: Pictures | null;
  changes: Changes | null;
  since: string;
  unsent: number;
  tab: Tab;
  pane: Pane;
  unadded: Record<string, { text: string; action?: ActionOf }>;
  row: string | null;
  cell: CellPlace | null;
  asBudget: boolean;
  result: string | null;
  notice: Notice | null;
  welcome: Notice | null;
  dialog: OpenDialog | null;
  isOffline: boolean;
  making: DocumentKind | "";
  format: string;
  language: string;
}
