// The server's answers, as `budgetkit/editor/api.py` and `views` build them. Change both sides together.

type Path = (string | number)[];

/** Its other keys are the arguments of the function in `actions`. */
type Action = { do: string; path?: Path; [argument: string]: unknown };

type Refusal = { refused: string; reason?: string };
type Answer<T> = (T & { reason?: undefined }) | Refusal;

interface Routes {
  setup: Setup;
  start: Home;
  details: Home;
  deleteFile: Home;
  templates: { templates: Template[] };
  search: Home["certificates"];
  dependents: { files: string[] };
  sheets: { sheets: UploadedSheet[] };
  paper: { name: string; content: string };
  amendable: { id: string; corrections: Option[] };
  impact: { pageHtml: string };
  history: { pageHtml: string };
  create: Created;
  copyFile: Created;
  renameFile: Created;
  newJob: Created;
  nextJob: Created;
  amend: Created;
  newCertificate: Created;
  approve: Budget;
  issue: Budget;
  certificate: CertificatePreview;
  pictures: Pictures;
  view: Budget;
  edit: Budget;
  undo: Budget;
  redo: Budget;
  take: Budget;
  save: Budget;
  watch: FileState & { inputsChanged: boolean };
  evaluate: Live | { isDropped: true };
  changes: Changes;
  expected: Expected;
  preview: Preview;
  document: Made;
}
type BudgetRoute = "view" | "edit" | "undo" | "redo" | "take" | "save" | "approve" | "issue";

type Kind = { key: string; label: string; help: string };
type FunctionHelp = { name: string; arguments: string; help: string };
type DocumentKind = "report" | "certificate";

interface Setup {
  first: string | null;
  documents: { formats: Record<DocumentKind, string[]>; languages: string[] };
  sections: string[];
  estimates: Kind[];
  sizes: Kind[];
  distributions: string[];
  functions: FunctionHelp[];
}

type Entries = { [standardKey: string]: string | undefined };
type Approval = { state: string; by: string; date: string };
type ListedFile = { file: string; title: string; entries: Entries; hasDraft: boolean; approval?: Approval };
type ListedStandard = Record<"folder" | "name" | "item" | "id" | "due" | "state" | "file", string> & {
  hasDraft: boolean;
};
type IssuedRecord = { record: string; id: string; date: string; entries: Entries; replacedBy: string };

interface Home {
  folder: string;
  laboratory: { fields: (Leaf & { key: string })[]; logo: string; isComplete: boolean; file: string };
  jobs: ListedFile[];
  procedures: ListedFile[];
  budgets: ListedFile[];
  standards: ListedStandard[];
  damaged: string[];
  certificates: { count: number; records: IssuedRecord[] };
}

type UploadedColumn = { letter: string; heading: string; cells: string[] };
type UploadedSheet = { name: string; columns: UploadedColumn[] };
type Template = { name: string; title: string; area: string };
type Created = { file: string; notes: string[]; isInDoubt: boolean };

interface FileState {
  file: string;
  revision: number;
  conflict: string;
  isDirty: boolean;
  isNew: boolean;
  isRestored: boolean;
  draftFailure: string;
  canUndo: boolean;
  canRedo: boolean;
}

interface Budget extends FileState {
  text: string;
  outline: Outline | null;
  forms: Form[];
  grids: Grid[];
  sheet: Sheet | null;
  askable: Askable[];
  approval: Approval | null;
  signer: string;
  dataFiles: Record<string, string>;
  reader: string;
  labHasFile: boolean;
  /** The warnings of an issue. */
  notes?: string[];
}

interface Sheet {
  kind: "job" | "standard" | "data";
  title: string;
  entries: Leaf[];
  answers: Leaf[];
  folder?: string;
  certificates?: { file: string; isSynthetic: boolean }[];
  procedure?: string;
  missing?: string[];
  issued?: IssuedRecord | null;
  last?: IssuedRecord | null;
  /** What a take-over from the `last` would do. */
  offer?: { replaces: string[] } | null;
  taken?: IssuedRecord | null;
  cautions?: string[];
  toCheck?: ToCheck[];
}

type ToCheck = { path: Path; text: string };

interface Askable {
  name: string;
  label: string;
  sample: string;
  description: { path: Path; text: string };
  isAsked: boolean;
  isOptional: boolean;
}

interface Outline {
  title: Cell;
  quantities: Quantity[];
  lines: Line[];
  axes: string[];
  asked: string[];
  hasFits: boolean;
  hasLabFile: boolean;
}

type Cell = { path: Path; text: string; isFixed: boolean };

/** The page gives it its `id`. */
interface Row {
  id: string;
  path: Path;
  others: string;
  name?: string;
  cell?: Cell;
  cells?: { [column: string]: Cell | undefined };
  components?: Row[];
}

interface Quantity extends Row {
  name: string;
  kind: string;
  isArray: boolean;
  has: string[];
  cells: Record<"estimate" | "unit" | "description", Cell>;
  components: Component[];
}

interface Component extends Row {
  kind: string;
  cells: Record<"size" | "factor" | "name" | "distribution" | "dof" | "source", Cell> & { sensitivity?: Cell };
}

interface Line extends Row {
  name: string;
  cell: Cell;
  mathHtml: string;
}

interface Grid {
  key: string;
  title: string;
  help: string;
  tab: string;
  path: Path;
  columns: GridColumn[];
  rows: string[][];
  isTable: boolean;
  hasFixedRows: boolean;
  offersLabels: boolean;
}

type GridColumn = Record<"heading" | "unit" | "help", string> &
  Record<"isLabel" | "isFixed" | "repeats", boolean> & { path: Path };
type CellPlace = { grid: string; row: number; column: number };

type Form = Leaf | Branch;
type FormHead = { path: Path; label: string; help: string; isStated: boolean; isRequired: boolean; isUsual?: boolean };

interface Leaf extends FormHead {
  control: "text" | "prose" | "date" | "choice" | "yaml";
  text: string;
  options?: string[];
  labels?: Record<string, string>;
  unit?: string;
  default?: string;
  takesList?: boolean;
  inBrief?: string;
  takesNames?: boolean;
  table?: string | null;
  children?: undefined;
}

interface Branch extends FormHead {
  control: "record" | "named" | "list";
  children: Form[];
  known?: Leaf[];
}

type Fix = { title: string; file: string; first_line: number; last_line: number; text: string };
type ProblemKind = "error" | "doubt" | "warning" | "advice" | "wanting";

interface Problem {
  kind: ProblemKind;
  code: string;
  message: string;
  suggestion: string;
  path: Path;
  isScalar: boolean;
  line: number;
  otherFile: string;
  unknownName: string;
  fixes: Fix[];
  fields: Remedy[];
  cell: Partial<CellPlace> | null;
}

type Remedy = Leaf & { value: string | null };

interface Live {
  /** The page sets null when a file that the budget reads has changed. */
  revision: number | null;
  problems: Problem[];
  pending: "" | "check" | "state" | "gaps";
  gaps: string[];
  unsavedInputs: string[];
  functions: FunctionHelp[];
  figures: Figures | null;
  atPoints: AtPoints | null;
}

type AtPoints = {
  isProvisional: boolean;
  verdicts: Verdict[];
  beside: Record<string, ResultColumn[]>;
  chartHtml: string;
};
type ResultColumn = {
  heading: string;
  unit: string;
  cells: Record<number, Verdict & Record<"value" | "U" | "unit", string>>;
};
type CertificatePreview = {
  revision: number;
  certificateHtml: string;
  note: string;
  cautions: string[];
  approval?: Approval;
};
type Pictures = { revision: number; resultHtml: string; fitsHtml: string; consensusHtml: string };

type Verdict = { decision: string; verdict: string };
type Result = Verdict & { name: string; nameHtml: string; numbers: string };

interface Figures {
  results: Result[];
  notListed: number;
  shown: Result;
  namedUnit: { line: string; unit: string } | null;
  statementHtml: string;
  findingsHtml: string;
  offersConvolution: boolean;
  rows: FigureRow[];
}

interface FigureRow {
  name: string;
  stated: string;
  type: string;
  distribution: string;
  u: string;
  sensitivity: string;
  contribution: string;
  dof: string;
  share: string;
  bar: number;
  quantity?: string;
  component?: string;
  origin?: string;
}

type Changes = { revision?: number; lines: string[]; dependents: string[]; note?: string; effectHtml?: string };
type Made = { name: string; content: string; problems: Problem[]; revision: number };
type Expected = { revision: number; unmet: string[]; text: string };

type PastedColumn = { heading: string; role: string; unit: string; cells: string[] };
type PasteQuestion = { key: string; label: string; options: Option[]; answer: string };

interface Preview {
  revision: number;
  columns: PastedColumn[];
  count: number;
  roles: Option[];
  unit: string;
  questions: PasteQuestion[];
  notes: string[];
  objection: string;
  isPlain: boolean;
}
