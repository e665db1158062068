"""The licence notices of everything that the built site carries."""

import json

from tooling.setup import ROOT, SITE_PACKAGES

_NOT_IN_THE_SITE = ("node_modules/ws", "node_modules/@types/emscripten")
_PYODIDE = """\
Pyodide is used unmodified under the Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/.
Its source is at https://github.com/pyodide/pyodide.

It contains CPython and its standard library, Copyright (c) 2001 Python Software Foundation, All
Rights Reserved, under the PSF License 2.0. That licence, and the notices of the software within
CPython, are at https://docs.python.org/3/license.html.

It is compiled with Emscripten, Copyright (c) the Emscripten authors, under the MIT licence."""


def notices() -> str:
    """The text of licences.txt: our own licence, then those of the npm and Python packages."""
    sections = [("Trussflow", (ROOT / "LICENSE").read_text("utf-8"))]
    packages = json.loads((ROOT / "package-lock.json").read_bytes())["packages"]
    for place, entry in packages.items():
        if not place or entry.get("dev") or place in _NOT_IN_THE_SITE:
            continue
        package = json.loads((ROOT / place / "package.json").read_bytes())
        texts = [file.read_text("utf-8") for file in sorted((ROOT / place).glob("LICENSE*"))]
        if package["name"] == "pyodide":
            texts.append(_PYODIDE)
        author, licence = package.get("author", "its authors"), package["license"]
        text = "\n".join(texts) or f"By {author}, under the {licence} licence."
        sections.append((f"{package['name']} {package['version']} ({licence})", text))
    for about in sorted(SITE_PACKAGES.glob("*.dist-info")):
        texts = [file.read_text("utf-8") for file in sorted(about.rglob("LICEN*"))]
        sections.append((about.stem.replace("-", " "), "\n".join(texts)))
    underlined = (f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n" for title, text in sections)
    return "\n\n".join(underlined)
