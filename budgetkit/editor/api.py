"""What the page may ask for. Each route takes a JSON object and gives one. `lab.routes` has those about the lab."""

import base64
import datetime
import os
import secrets
from collections.abc import Callable
from threading import RLock

from budgetkit.editor import actions, documents
from budgetkit.editor.folder import Folder, is_data_file
from budgetkit.editor.lab import details, filing, home, issuing, standing, taking_over
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.lab.routes import Answer, LabRoutes, Request
from budgetkit.editor.open_budget import OpenBudget, Snapshot
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.editor.values import put
from budgetkit.editor.views import changes, expected, outline, pictures, preview, vocabulary
from budgetkit.editor.views.live import LiveResults
from budgetkit.editor.views.remedies import without_commands
from budgetkit.files import shown_path
from budgetkit.lab.approval import approve

Route = Callable[[Request], Answer]
Step = Callable[[OpenBudget, Request], Answer | None]


class Api:
    """Changes take turns. Evaluations work on a snapshot, and hold up no change."""

    def __init__(self, folder: Folder) -> None:
        self.folder, self.gallery, self.mark = folder, pictures.Gallery(), secrets.token_hex(16)
        self._lab, self._lock = Laboratory(folder), RLock()
        self._of_the_lab = LabRoutes(self._lab, self.gallery)
        self._budgets: dict[str, OpenBudget] = {}
        self._results: dict[str, LiveResults] = {}
        self.routes: dict[str, Route] = {
            "setup": self._setup,
            "view": self._stepping(self._view),
            "edit": self._stepping(_in_turn(self._edit)),
            "undo": self._stepping(_in_turn(_undo)),
            "redo": self._stepping(_in_turn(lambda budget, request: budget.redo())),
            "take": self._stepping(lambda budget, request: budget.take_from_disk()),
            "save": self._stepping(self._save),
            "approve": self._stepping(_in_turn(_approve)),
            "issue": self._stepping(_in_turn(self._issue)),
            "watch": self._watch,
            "evaluate": self._evaluate,
            "changes": self._changes,
            "expected": lambda request: expected.of(self._snapshot(request)),
            "preview": lambda request: preview.of(self._snapshot(request), request["action"]),
            "pictures": lambda request: pictures.of(self._snapshot(request), request.get("result"), self.gallery),
            "certificate": self._certificate,
            "document": self._document,
            "details": self._in_turn(self._details),
            "deleteFile": self._in_turn(self._delete),
            **{name: self._in_turn(route) for name, route in self._of_the_lab.reading.items()},
            **{name: self._creating(route) for name, route in self._of_the_lab.creating.items()},
        }

    def opened(self, name: str) -> OpenBudget:
        """All pages that show one file share its text."""
        if name not in self._budgets:
            budget = self._budgets[name] = OpenBudget(self.folder, name)
            self._results[name] = LiveResults(lambda: budget.revision)
        return self._budgets[name]

    def _snapshot(self, request: Request) -> Snapshot:
        with self._lock:
            return issuing.as_issued(self._lab, self.opened(request["file"]).snapshot())

    def _in_turn(self, route: Route) -> Route:
        def locked(request: Request) -> Answer:
            with self._lock:
                return route(request)

        return locked

    def _creating(self, route: Route) -> Route:
        def creating(request: Request) -> Answer:
            created = route(request)
            self._budgets.pop(created["file"], None)  # a deleted file of that name has nothing to do with it
            return created

        return self._in_turn(creating)

    def _stepping(self, step: Step) -> Route:
        """A route that takes this step, and answers with the file as it then stands."""

        def route(request: Request) -> Answer:
            with self._lock:
                budget = self.opened(request["file"])
                said = step(budget, request) or {}
                state, snapshot = _state(budget), budget.snapshot()
                sheet, forms = snapshot.sheet(), request.get("forms", [])
                in_the_lab = standing.of(self._lab, sheet, snapshot, with_approval=["asks"] in forms)
            return state | outline.of(sheet, [] if sheet.job else forms) | in_the_lab | said

        return route

    def _setup(self, request: Request) -> Answer:
        about = {"first": self.folder.first, "mark": self.mark, "documents": documents.choices()}
        return about | vocabulary.of_the_format()

    def _view(self, budget: OpenBudget, request: Request) -> None:
        if request.get("isFirst"):
            self._lab.now()
        if request.get("reader") and is_data_file(budget.path):
            budget.reader = self.folder.budget(request["reader"])

    def _edit(self, budget: OpenBudget, request: Request) -> None:
        def edited(content: str) -> str:
            return self._applied(Sheet(budget.path, content, budget.reader), request["action"])

        budget.change(edited, request.get("gesture", ""), request.get("window", ""))

    def _applied(self, sheet: Sheet, action: Request) -> str:
        """With the two actions that draw on the lab."""
        if action["do"] == "takeOver":
            record = self._of_the_lab.record(action)
            return taking_over.taken_over(actions.keyed_text(sheet), record, self._lab.standards()).source.text
        is_first_question = action["do"] == "askFor" and not actions.keyed_text(sheet).get(["asks"])
        if is_first_question or action["do"] == "useLabFile":
            text, place = actions.keyed_text(sheet), ["certificate", "laboratory"]
            if os.path.isfile(self._lab.file) and not text.get(place):
                sheet = Sheet(sheet.path, put(text, place, shown_path(self._lab.file, sheet.path)).source.text)
        return sheet.content if action["do"] == "useLabFile" else actions.applied(sheet, action)

    def _save(self, budget: OpenBudget, request: Request) -> None:
        budget.save(replacing=request.get("replacing", ""), as_utf8=bool(request.get("asUtf8")))
        self._results[budget.name].note_a_save()

    def _issue(self, budget: OpenBudget, request: Request) -> Answer:
        language, is_confirmed = request.get("language") or "en", bool(request.get("isConfirmed"))
        warnings = issuing.issue(self._lab, budget, language, datetime.date.today(), is_confirmed=is_confirmed)
        return {"notes": [f"{found.message}. {without_commands(found.suggestion)}" for found in warnings]}

    def _details(self, request: Request) -> Answer:
        lab_file = self.opened(self.folder.name_of(self._lab.file))
        lab_file.conflict()
        lab_file.change(lambda content: details.changed(self._lab, content, request))
        lab_file.save()
        return home.of(self._lab, datetime.date.today())

    def _delete(self, request: Request) -> Answer:
        budget = self.opened(request["file"])
        filing.delete(self._lab, budget.path)
        budget.drop_drafts()
        del self._budgets[budget.name]
        return home.of(self._lab, datetime.date.today())

    def _watch(self, request: Request) -> Answer:
        with self._lock:
            state = _state(self.opened(request["file"]))
            return state | {"inputsChanged": self._results[request["file"]].is_outdated()}

    def _evaluate(self, request: Request) -> Answer:
        snapshot = self._snapshot(request)
        live, in_full = self._results[request["file"]], bool(request.get("full"))
        answer = live.of(snapshot, request.get("result"), in_full=in_full, is_listing=request.get("isListing", True))
        drafted = (path for path in live.drafted_inputs() if path != snapshot.path and self.folder.has(path))
        return answer | {"unsavedInputs": [self.folder.name_of(path) for path in drafted]}

    def _changes(self, request: Request) -> Answer:
        with self._lock:
            budget = self.opened(request["file"])
            snapshot, saved = budget.snapshot(), budget.saved
            dependents = self._of_the_lab.dependents(budget.path)
        as_saved = self._results[budget.name].as_saved.with_budget(budget.path, saved or b"")
        return changes.since(request["since"], snapshot, as_saved) | {"dependents": dependents}

    def _certificate(self, request: Request) -> Answer:
        language = request.get("language") or "en"
        return issuing.preview(self._lab, self._snapshot(request), language, datetime.date.today(), self.gallery)

    def _document(self, request: Request) -> Answer:
        snapshot = self._snapshot(request)
        wanted = documents.DocumentRequest(
            request["kind"], request["format"], request.get("language"), bool(request.get("draft"))
        )
        made = documents.made(snapshot, wanted)
        stem = os.path.splitext(os.path.basename(snapshot.path))[0]
        return {
            "name": f"{stem}-{wanted.kind}{'-draft' if wanted.is_draft else ''}.{wanted.format}",
            "content": base64.b64encode(made.content).decode(),
            "problems": made.problems,
            "revision": snapshot.revision,
        }


def _state(budget: OpenBudget) -> Answer:
    conflict = budget.conflict()  # first, as it may bring in a newer file
    return {
        "file": budget.name,
        "revision": budget.revision,
        "conflict": conflict,
        "isDirty": budget.is_dirty,
        "isNew": budget.saved is None,
        "isRestored": budget.is_restored,
        "draftFailure": budget.draft_failure,
        "canUndo": bool(budget.done),
        "canRedo": bool(budget.undone),
    }


def _in_turn(step: Step) -> Step:
    """The step is taken only on the text that its page shows."""

    def checked(budget: OpenBudget, request: Request) -> Answer | None:
        budget.conflict()  # brings in a newer file, so that the step is not taken on the old one
        if request.get("revision", budget.revision) != budget.revision:
            raise Refusal("The budget was changed in another window, or on the disk.", "behind")
        return step(budget, request)

    return checked


def _undo(budget: OpenBudget, request: Request) -> None:
    budget.undo(request.get("window", ""), anyway=bool(request.get("anyway")))


def _approve(budget: OpenBudget, request: Request) -> None:
    if not request["by"].strip():
        raise Refusal("Type the name of the person who approves.")
    budget.save()
    approve(budget.path, request["by"], datetime.date.today())
    budget.take_from_disk()
