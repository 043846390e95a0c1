"""Builds the XML."""

from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from budgetkit.diagnostics import printable


class XmlNode(NamedTuple):
    """An element, and the language of the texts below it."""

    element: Element
    code: str

    def add(self, path: str, text: str | None = None, ref_type: str = "") -> "XmlNode":
        """A chain of new elements, such as `name/content`. The last one takes the text and the `refType`."""
        element = self.element
        for tag in path.split("/"):
            element = SubElement(element, tag if ":" in tag else f"dcc:{tag}")
        if text is not None:
            element.text = "\n".join(map(printable, text.split("\n"))).strip() or "–"
        if element.tag == "dcc:content":
            element.set("lang", self.code)
        if ref_type:
            element.set("refType", ref_type)
        return XmlNode(element, self.code)

    def named(self, path: str, name: str, description: str = "", ref_type: str = "") -> "XmlNode":
        """A new element that starts with its name."""
        node = self.add(path, ref_type=ref_type)
        node.add("name/content", name)
        if description:
            node.add("description/content", description)
        return node
