"""The frame of a DCC: who, what, when and how, and the results of `quantities`."""

import re
from collections.abc import Callable, Sequence
from xml.etree.ElementTree import Element, indent, tostring

from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.content import notes, notices
from budgetkit.reports.certificate.dcc.dsi import dsi_unit, unit_beyond_dsi
from budgetkit.reports.certificate.dcc.elements import XmlNode
from budgetkit.reports.certificate.dcc.quantities import add_column
from budgetkit.reports.certificate.points import Points
from budgetkit.reports.certificate.statements import uncertainty_statement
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
        statements.named("statement", label).add("declaration/content", entries.text(key))
    units = {unit_beyond_dsi(column.unit): column.unit for points in basis.points for column in points.columns}
    for name, unit in units.items():
        if name and (found := dsi_unit(unit)):
            statement = statements.add("statement")
            statement.add("nonSIDefinition", style.say("certificate.unit_means", unit=unit.text, si=found[0]))
            statement.add("nonSIUnit", name)


def _measurement(parent: XmlNode, state: str, basis: Basis, style: Style) -> XmlNode:
    """Up to its results. An entry that the budget lacks is said to be missing, since PTB's rules want its element."""
    say, entries = style.say, basis.entries
    title = basis.subject or style.term("certificate.title", basis.kind)
    measurement = parent.named("measurementResult", title, style.term("certificate.state", state) if state else "")
    methods = measurement.add("usedMethods")
    method = entries.text("method") or say("certificate.not_stated")
    methods.named("usedMethod", say("certificate.label.method"), method, "basic_calibrationMethod")
    for label, sentence in uncertainty_statement(basis, style):
        methods.named("usedMethod", label, sentence, "basic_uncertainty")
    _software(measurement.add("usedSoftware"))
    conditions = measurement.add("influenceConditions")
    condition = conditions.named("influenceCondition", say("certificate.label.conditions"))
    if state:
        condition.add("status", f"{state}Adjustment")
    condition.add("data/text/content", entries.text("conditions") or say("certificate.not_stated"))
    return measurement


def _results(results: XmlNode, points: Points, basis: Basis, style: Style, appendix: Appendix | None) -> None:
    """A result for each table of test points, and for each single value."""
    for columns in [points.columns] if points.axes else [[column] for column in points.columns]:
        measured = [column for column in columns if column.results]
        name = style.language.listed(column.name for column in measured or columns)
        lines = []
        if not points.axes and measured:
            result = measured[0].results[0]
            lines = [measured[0].description, result.statement_in(style.language)]
            lines += [coverage_sentence([result], style)] if result.rounded.plus else []
        data = results.named("result", name, "\n".join(filter(None, lines))).add("data")
        holder = data.add("list") if points.axes else data
        for column in columns:
            add_column(holder, column, points, basis, style)
        if appendix:
            for column in measured:
                appendix(data, column.results)


def for_programs(style: Style) -> Style:
    """XML has the decimal point in every language."""
    return style._replace(language=style.language._replace(decimal_sign="."))


def built(basis: Basis, style: Style, appendix: Appendix | None = None) -> tuple[XmlNode, XmlNode]:
    """The root, and its last `measurementResult`. `appendix` can add to the data of each result."""
    root = XmlNode(Element("dcc:digitalCalibrationCertificate", _ROOT), style.language.code)
    data = root.add("administrativeData")
    _software(data.add("dccSoftware"))
    _core(data.add("coreData"), basis, style)
    _parties(data, basis, style)
    _statements(data.add("statements"), basis, style)
    measurements = root.add("measurementResults")
    for state in dict.fromkeys(points.state for points in basis.points):
        measurement = _measurement(measurements, state, basis, style)
        results = measurement.add("results")
        for points in basis.points:
            if points.state == state:
                _results(results, points, basis, style, appendix)
    return root, measurement


def as_bytes(root: XmlNode) -> bytes:
    indent(root.element)
    return tostring(root.element, "utf-8", xml_declaration=True) + b"\n"


def written(basis: Basis, style: Style) -> bytes:
    """The certificate alone, without the budget."""
    return as_bytes(built(basis, for_programs(style))[0])
