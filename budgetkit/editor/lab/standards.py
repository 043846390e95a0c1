"""A standard's new certificate: from a form, or from the digital certificate that its lab has sent."""

import base64
import os
import re
from collections.abc import Mapping
from typing import Any

from budgetkit import files
from budgetkit.diagnostics import Position, Source, argument
from budgetkit.document.editing import YamlText, block_text
from budgetkit.document.entries import date_of
from budgetkit.document.standards import (
    StandardCertificate,
    certificate_at,
    certificates_in,
    is_digital_certificate,
    not_amended,
)
from budgetkit.editor.lab.filing import free_path
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets import entries, standard
from budgetkit.editor.sheets.procedure import text_at
from budgetkit.editor.values import put, type_into
from budgetkit.files import Files, is_yaml
from budgetkit.lab.folder import STANDARDS, safe_name

_SYNTHETIC = re.compile(r"\A(?:#.*\n)*#.*synthetic.*\n")  # the comment atop a template's certificate
_POINTS = "calibrated_at"  # as the shipped procedures call them, and no budget calls its own


def not_corrected(folder: str) -> list[StandardCertificate]:
    """The certificates of a standard that no other one amends."""
    return not_amended(list(certificates_in(folder, Files(), Position(folder))))


def folder_for(lab: Laboratory, request: Mapping[str, Any]) -> str:
    """That of a standard that is there, or a new one for this serial number."""
    name = request.get("folder") or f"{STANDARDS}/{safe_name(request['entries'].get('serial_number', ''))}"
    folder = lab.folder.path_of(name, kind="standard")
    if request.get("folder") and folder not in lab.now().standards:
        raise Refusal(f"`{name}` is no standard of this lab.")
    if not request.get("folder") and os.path.lexists(folder):
        raise Refusal(f"There is a standard `{os.path.basename(folder)}` already. Press “New certificate” in its row.")
    return folder


def from_digital(lab: Laboratory, folder: str, content: str) -> str:
    """It is stored as it is."""
    upload = Files({"certificate.xml": base64.b64decode(content)})
    if not is_digital_certificate("certificate.xml", upload):
        raise Refusal("This is no digital calibration certificate. Such a file ends in `.xml`.")
    found = certificate_at("certificate.xml", upload, Position("certificate.xml"))
    assert found
    _refuse_known(folder, found.id)
    path = os.path.join(folder, f"{found.date}.xml")
    path = lab.folder.confined(files.free_name(path) if os.path.lexists(path) else path)
    files.write_new(path, upload.contents["certificate.xml"])
    return f"{found.name} of {found.date}, valid until {found.valid_until or 'further notice'}"


def _refuse_known(folder: str, id: str) -> None:
    if any(id and each.id.casefold() == id.casefold() for each in certificates_in(folder, Files(), Position(folder))):
        raise Refusal(f"This standard has the certificate `{id}` already. To correct it, add a letter: `{id}a`.")


def _first_certificate(points: str) -> dict[str, Any]:
    """The errors of one certificate's points count as shared."""
    if not (labels := [label.strip() for label in re.split(r";|,\s", points) if label.strip()]):
        one = {"value": "", "uncertainty": {"name": "calibration", "expanded": "", "k": "2"}}
        return {"document": {"id": ""}, "quantities": {"value": one}}
    size = {"name": "calibration", "expanded": "", "k": "2", "shared": _POINTS}
    quantities = {"value": {"over": _POINTS, "value": "", "uncertainty": size}}
    return {"document": {"id": ""}, "axes": {_POINTS: {"values": labels}}, "quantities": quantities}


def _like_the_last(folder: str, path: str, points: str) -> YamlText:
    """With the figures of the last one, which are a doubt until someone has entered the new ones."""
    typed = [each for each in not_corrected(folder) if is_yaml(each.path)]
    if not (last := max(typed, key=lambda each: each.date, default=None)):
        return YamlText(Source(path, block_text(_first_certificate(points))))
    content = text_at(last.path).replace(f"certificate {last.id}", "certificate") if last.id else text_at(last.path)
    text = standard.with_units_on_sizes(YamlText(Source(path, _SYNTHETIC.sub("", content))))
    for key in ("amends", "amendment", "issued", "end_date"):
        text = type_into(text, entries.field_of(text, key, is_needed=False)["path"], "")
    text = text.after(text.remove(["expect"])) if text.get(["expect"]) else text
    return put(text, ["to_check"], [f"the figures are still those of {last.name}. Enter those of the new certificate"])


def _model_for(lab: Laboratory, folder: str, like: str) -> str:
    """The standard whose last certificate gives the form. A procedure that takes that one takes the new one too."""
    if not like:
        return folder
    return folder_for(lab, {"folder": like})


def from_form(lab: Laboratory, folder: str, typed: Mapping[str, str]) -> str:
    """`typed` has its `id`, its `date` and its `valid_until`. Gives the file, whose figures are still to be entered."""
    day, due = (date_of(argument("date", typed[key])) for key in ("date", "valid_until"))
    if due < day:
        raise Refusal("It cannot end before the day of its calibration.")
    _refuse_known(folder, typed["id"].strip())
    path = free_path(lab, folder, day.isoformat())
    text = _like_the_last(_model_for(lab, folder, typed.get("like", "")), path, typed.get("points", ""))
    for key in ("id", "date", "valid_until", "item", "serial_number"):
        if typed.get(key):
            text = type_into(text, entries.field_of(text, key, is_needed=False)["path"], typed[key])
    if corrected := [each.id for each in not_corrected(folder) if each.date == day]:
        text = entries.with_entries(text, [("amends", corrected[0])])  # one calibration has one valid certificate
    files.write_new(path, text.source.text.encode())
    return path
