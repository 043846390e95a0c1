"""The frame of a DCC: who, what, when and how, and the results of `quantities`."""

import re
from collections.abc import Callable, Sequence
from xml.etree.ElementTree import Element, indent, tostring

from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.content import notes, notices
from budgetkit.reports.certificate.dcc.dsi import means_more
from budgetkit.reports.certificate.dcc.elements import XmlNode
from budgetkit.reports.certificate.dcc.quantities import CONFORMITY, add_column, conformity_word, scales_in
from budgetkit.reports.certificate.dcc.roles import roles_of
from budgetkit.reports.certificate.points import Points
from budgetkit.reports.certificate.statements import (
    correlation_statement,
    detection_statement,
    rule_sentence,
    uncertainty_statement,
)
from budgetkit.reports.certificate.tables import caption_of
from budgetkit.reports.content.coverage import coverage_sentence
from budgetkit.reports.style import Style
from budgetkit.results.result import Result
from budgetkit.version import __version__

_ROOT = {"xmlns:dcc": "https://ptb.de/dcc", "xmlns:si": "https://ptb.de/si", "schemaVersion": "3.3.0"}
_STATED = (
    "accreditation", "order", "item_condition", "site", "sampling", "deviations", "equipment", "adjustment",
    "specification", "opinion", "remarks",
)  # fmt: skip
Appendix = Callable[[XmlNode, Sequence[Result]], None]


def _software(parent: XmlNode) -> None:
    """PTB's rules want a letter, and then nothing but numbers."""
    numbers = re.findall(r"\d+", __version__)[:3]
    parent.named("software", "budgetkit").add("release", f"v{'.'.join(numbers)}")


def _core(core: XmlNode, basis: Basis, style: Style) -> None:
    entries = basis.entries
    identifier = f"{style.say('certificate.draft')} {entries.text('id')}" if basis.is_draft else entries.text("id")
    for tag, text in {
        "countryCodeISO3166_1": entries.text("country"),
        "usedLangCodeISO639_1": core.code,
        "mandatoryLangCodeISO639_1": core.code,
        "uniqueIdentifier": identifier,
        "receiptDate": entries.date("received"),
        "beginPerformanceDate": entries.date("date"),
        "endPerformanceDate": entries.date("end_date") or entries.date("date"),
        "performanceLocation": entries.text("location").lower(),
        "issueDate": entries.date("issued"),
    }.items():
        if text:
            core.add(tag, str(text))
    if replaced := entries.text("amends"):
        change = core.add("reportAmendedSubstituted")
        change.add("typeOfChange", "substituted")
        change.add("replacedUniqueIdentifier", replaced)


def _parties(data: XmlNode, basis: Basis, style: Style) -> None:
    text = basis.entries.text
    item = data.named("items/item", text("item"))
    if text("manufacturer"):
        item.named("manufacturer", text("manufacturer"))
    if text("type"):
        item.add("model", text("type"))
    identification = item.add("identifications/identification", ref_type="basic_serialNumber")
    identification.add("issuer", "other")
    identification.add("value", text("serial_number"))
    identification.add("name/content", style.say("certificate.label.serial_number"))
    address = f"{text('laboratory_address')}\n{text('laboratory_contact')}"
    data.named("calibrationLaboratory/contact", text("laboratory")).add("location/further/content", address)
    person = data.add("respPersons/respPerson")
    person.named("person", text("responsible"))
    if text("role"):
        person.add("role", text("role"))
    data.named("customer", text("customer")).add("location/further/content", text("customer_address"))


def _statements(statements: XmlNode, basis: Basis, style: Style) -> None:
    entries = basis.entries
    for sentence in [*notices(basis, style), *notes(basis, style)]:
        statements.add("statement/declaration/content", sentence)
    for key in filter(entries.text, ("traceability", *_STATED, *entries.others)):
        label = entries.names[key] if key in entries.others else style.term("certificate.label", key)
        due = entries.date(key) if key == "valid_until" else None
        statement = statements.named("statement", label, ref_type="basic_recalibration" if due else "")
        statement.add("declaration/content", entries.text(key))
        if due:
            statement.add("date", str(due))
    _overall_conformity(statements, basis, style)
    for name, definition in _other_units(basis, style).items():
        statement = statements.add("statement")
        statement.add("nonSIDefinition", definition)
        statement.add("nonSIUnit", name)


def _overall_conformity(statements: XmlNode, basis: Basis, style: Style) -> None:
    """The worst decision on the item as it was left."""
    columns = [column for points in basis.points if points.state != "before" for column in points.measured]
    judged = [column.results for column in columns if column.results[0].conformity]
    words = {conformity_word(each.conformity) for results in judged for each in results if each.conformity}
    if words:
        statement = statements.named("statement", style.say("certificate.conformity"), ref_type="basic_conformity")
        rules = dict.fromkeys(rule_sentence(results, style) for results in judged)
        statement.add("declaration/content", "\n".join(rules))
        statement.add("conformity", next(word for word in CONFORMITY.values() if word in words))


def _other_units(basis: Basis, style: Style) -> dict[str, str]:
    """What each unit means that is no part of D-SI."""
    found = {}
    for points in basis.points:
        for column, role in zip(points.columns, roles_of(points, basis.model)):
            unit, scales = column.unit, scales_in(column, role)
            if len(scales) > 1 and means_more(unit):
                found[scales[1].name] = style.say("certificate.unit_means", unit=unit.text, si=scales[0].name)
            elif len(scales) > 1 and unit.kind == "fahrenheit":
                found[scales[1].name] = "t/°F = 1.8 T/K − 459.67"
            elif len(scales) > 1:
                found[scales[1].name] = f"1 {unit.text} = {float(scales[0].factor):.15g} {scales[0].name}"
    return found


def _measurement(parent: XmlNode, basis: Basis, style: Style, appendix: Appendix | None) -> XmlNode:
    """An entry that the budget lacks is said to be missing, since PTB's rules want its element.

    Results before an adjustment are a condition of the others, as in PTB's examples.
    """
    say, entries = style.say, basis.entries
    before = [points for points in basis.points if points.state == "before"]
    after = [points for points in basis.points if points.state != "before"]
    measurement = parent.named("measurementResult", basis.subject or style.term("certificate.title", basis.kind))
    methods = measurement.add("usedMethods")
    method = entries.text("method") or say("certificate.not_stated")
    methods.named("usedMethod", say("certificate.label.method"), method, "basic_calibrationMethod")
    for label, sentence in uncertainty_statement(basis, style):
        methods.named("usedMethod", label, sentence, "basic_uncertainty")
    for label, sentence in [*detection_statement(basis, style), *correlation_statement(basis, style)]:
        methods.named("usedMethod", label, sentence)
    _software(measurement.add("usedSoftware"))
    conditions = measurement.add("influenceConditions")
    condition = conditions.named("influenceCondition", say("certificate.label.conditions"))
    if not after:
        condition.add("status", "beforeAdjustment")
    condition.add("data/text/content", entries.text("conditions") or say("certificate.not_stated"))
    for points in before if after else ():
        earlier = conditions.named("influenceCondition", caption_of(basis, points, style), "", "basic_adjustment")
        earlier.add("status", "beforeAdjustment")
        _table(earlier.add("data"), points, range(len(points.columns)), basis, style, appendix)
    results = measurement.add("results")
    for points in after or before:
        _results(results, points, basis, style, appendix)
    return measurement


def _results(results: XmlNode, points: Points, basis: Basis, style: Style, appendix: Appendix | None) -> None:
    """A result for each table of test points, and for each single value."""
    every = range(len(points.columns))
    for places in [every] if points.axes else [[at] for at in every]:
        columns = [points.columns[at] for at in places]
        measured = [column for column in columns if column.results]
        headings = dict.fromkeys(basis.heading(column, style) for column in measured or columns)
        name = caption_of(basis, points, style) or style.language.listed(headings)
        lines = []
        if not points.axes and measured:
            result = measured[0].results[0]
            lines = [measured[0].description, result.statement_in(style.language, basis.heading(measured[0], style))]
            lines += [coverage_sentence([result], style)] if result.rounded.plus and not result.withheld else []
        if points.wanted.note:
            lines.append(basis.own_text(points.wanted.note, style, points.wanted.section))
        data = results.named("result", name, "\n".join(filter(None, lines))).add("data")
        _table(data, points, places, basis, style, appendix)


def _table(
    data: XmlNode, points: Points, places: Sequence[int], basis: Basis, style: Style, appendix: Appendix | None
) -> None:
    """The columns at these places."""
    holder, roles = data.add("list") if points.axes else data, roles_of(points, basis.model)
    for at in places:
        add_column(holder, points.columns[at], roles[at], points, basis, style)
    for at in places:
        if appendix and points.columns[at].results:
            appendix(data, points.columns[at].results)


def for_programs(style: Style) -> Style:
    """XML has the decimal point in every language."""
    return style._replace(language=style.language._replace(decimal_sign="."))


def built(basis: Basis, style: Style, appendix: Appendix | None = None) -> tuple[XmlNode, XmlNode]:
    """The root, and its `measurementResult`. `appendix` can add to the data of each result."""
    root = XmlNode(Element("dcc:digitalCalibrationCertificate", _ROOT), style.language.code)
    data = root.add("administrativeData")
    _software(data.add("dccSoftware"))
    _core(data.add("coreData"), basis, style)
    _parties(data, basis, style)
    _statements(data.add("statements"), basis, style)
    return root, _measurement(root.add("measurementResults"), basis, style, appendix)


def as_bytes(root: XmlNode) -> bytes:
    indent(root.element)
    return tostring(root.element, "utf-8", xml_declaration=True) + b"\n"


def written(basis: Basis, style: Style) -> bytes:
    """The certificate alone, without the budget."""
    return as_bytes(built(basis, for_programs(style))[0])
