"""The keys of tables and axes, and the shapes of data that may come from a table."""

from typing import Annotated

from pydantic import Discriminator, Field, Tag

from budgetkit.document.keys.common import (
    AS_WRITTEN,
    BY_EFFECT,
    Anything,
    DecimalSign,
    FileName,
    ListOf,
    Name,
    Named,
    Names,
    Number,
    NumberOrFormula,
    OneOrMore,
    Prose,
    UnitText,
    Value,
    by_form,
)
from budgetkit.document.keys.functions import Formula, data_form
from budgetkit.document.marks import Listed, OneOf, Replaces, ShortFor
from budgetkit.document.nodes import Map, Node, Scalar, Seq
from budgetkit.document.records import Record

Conversion = Annotated[Scalar, OneOf("conversion", "temperature")]


class Column(Record):
    """Data that stand in a table."""

    table: Annotated[Name, BY_EFFECT]
    """The name of a table under `tables`."""
    column: Annotated[Name | None, BY_EFFECT] = None
    """A heading. Without it, the columns are headed by the labels of the last axis."""
    columns: Names = ()
    """The headings of repeated readings that stand side by side."""
    convert: Conversion | None = None
    """`temperature` converts between °F, °C and K with their offset."""


_Items = Annotated[Seq, Listed(Anything), Tag("seq")]
_Column = Annotated[Column, Tag("map")]
Data = Annotated[
    Annotated[NumberOrFormula, Tag("scalar")] | _Items | _Column | Annotated[Formula, Tag("formula")],
    Discriminator(data_form),
]
Series = Annotated[Annotated[Number, Tag("scalar")] | _Items | _Column, Discriminator(by_form)]  # never a formula


class RowsKeys(Record):
    """Some rows of a table: one by its number, all with a certain cell, or all that are hidden."""

    row: Value | None = None
    """The number of the row in the file, or `hidden`."""
    column: Name | None = None
    """A heading. Without `row`, every row counts that holds the cell under it."""
    holds: OneOrMore[Value] = ()
    """Cells that the row has. They guard against a changed file."""
    reason: Annotated[Prose | None, AS_WRITTEN] = None
    """Why. The report shows it."""


ChosenRows = OneOrMore[Annotated[RowsKeys, ShortFor("row")]]


def _map_or_list(node: Node) -> str:
    return "map" if isinstance(node, Map) else "seq"


class LookUp(Record):
    """How a row of a table of specifications is found for each test point."""

    for_: Annotated[Name, BY_EFFECT, Field(alias="for")]
    """The table that has the test points."""
    by: Annotated[
        Annotated[Names, Tag("seq")] | Annotated[Named[Name], Tag("map")], Discriminator(_map_or_list), BY_EFFECT
    ]
    """The headings that are compared, or `heading: the heading in that table`."""
    edges: Annotated[Scalar, OneOf("band", "lower", "upper")] | None = None
    """The band that a point belongs to where one ends and the next starts."""


class Table(Record):
    """A table of data."""

    file: Annotated[FileName | None, BY_EFFECT, Replaces("rows")] = None
    """A text file or a workbook (.xlsx, .xls, .ods), relative to the budget."""
    rows: Annotated[Anything | None, BY_EFFECT] = None
    """In place of `file`: the table itself, as text below `|` or as a list of rows."""
    from_: Annotated[FileName | None, BY_EFFECT, Field(alias="from")] = None
    """In place of `file`: the standard, or the budget, that has the table."""
    table: Annotated[Name | None, BY_EFFECT] = None
    """Its name there, if there are several."""
    look_up: Annotated[LookUp | None, BY_EFFECT] = None
    """Gives one row for each row of another table."""
    sheet: Annotated[Name | None, BY_EFFECT] = None
    """The sheet of a workbook."""
    decimal: Annotated[DecimalSign | None, BY_EFFECT] = None
    """The decimal sign of this table."""
    encoding: Value | None = None
    """The code page of a text file that is not UTF-8, such as `shift-jis`."""
    headings: Names = ()
    """A heading for each column, where the file has none."""
    heading_row: Value | None = None
    """The number of the row that has the headings."""
    units: Named[Value] = {}
    """For a heading, the unit of its numbers, or the column that has the unit."""
    missing: OneOrMore[Value] = ()
    """What stands in a cell in place of a reading, such as `-9999`."""
    leave_out: ChosenRows = ()
    """Rows that do not count. The report lists them."""
    keep: ChosenRows = ()
    """Rows that count, although they look as if they should not."""


Repeats = Annotated[Scalar, OneOf("way to treat repeats", "together", "separate")]


class AxisKeys(Record):
    """What an array runs over."""

    values: Annotated[ListOf[Value] | None, BY_EFFECT] = None
    """The labels."""
    table: Annotated[Name | None, BY_EFFECT] = None
    """The table that holds the labels."""
    column: Annotated[Name | None, BY_EFFECT] = None
    """Their heading. Default: the name of the axis."""
    unit: Annotated[UnitText | None, BY_EFFECT] = None
    """The unit of numeric labels."""
    repeats: Repeats | None = None
    """`separate` makes each row an element, also where a label comes again."""
