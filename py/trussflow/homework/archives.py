"""The XML and the zip files that course sites take."""

import io
import zipfile
from collections.abc import Iterable, Mapping
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Children = Element | Iterable["Children"] | None
_PACKED_ALREADY = (".bin", ".woff2", ".png")


def element(tag: str, *content: str | Children, **attributes: object) -> Element:
    """An element with some text, or with children. Both text and attributes are escaped."""
    made = Element(tag, {key.rstrip("_"): str(value) for key, value in attributes.items()})

    def add(part: str | Children) -> None:
        if isinstance(part, str):
            made.text = str(part)
        elif isinstance(part, Element):
            made.append(part)
        else:
            for child in part or ():
                add(child)

    for part in content:
        add(part)
    return made


def xml_file(root: Element) -> bytes:
    ElementTree.indent(root, " ")
    text = ElementTree.tostring(root, encoding="unicode")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def zip_file(files: Mapping[str, bytes]) -> bytes:
    """A zip of files by path. It has no dates, so the same files always give the same bytes."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for path, data in files.items():
            how = zipfile.ZIP_STORED if path.endswith(_PACKED_ALREADY) else zipfile.ZIP_DEFLATED
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, how)
    return content.getvalue()
