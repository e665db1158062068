"""The code samples and tables of the README and the docs."""

import re

from tooling.setup import ROOT

PAGES = {
    path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
BLOCKS = [
    block for text in PAGES.values() for block in re.findall(r"```(\w*)\n(.*?)```", text, re.S)
]


def samples(language):
    return [code for given, code in BLOCKS if given == language]


def table(page, first_headings):
    """The cells of each row of the table whose headings start like this."""
    lines = PAGES[ROOT / page].partition(f"| {first_headings}")[2].partition("\n\n")[0]
    return [line.strip("| ").split(" | ") for line in lines.splitlines()[2:]]
