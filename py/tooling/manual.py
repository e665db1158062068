"""The docs as one page of the site, so that the manual is there offline."""

import base64
import re
from functools import cache
from html import escape

from tooling import javascript
from tooling.setup import ROOT
from trussflow.version import VERSION

_DOCS = ROOT / "docs"
STYLESHEET = ROOT / "static/manual.css"


def manual_page(*, stands_alone: bool) -> bytes:
    """The manual. One that `stands_alone` has its stylesheet inside, and no link to the app."""
    style = '<link rel="icon" href="icon.svg"><link rel="stylesheet" href="manual.css">'
    home = '<a href="./">Trussflow</a>'
    if stands_alone:
        style, home = f"<style>{STYLESHEET.read_text('utf-8')}</style>", "Trussflow"
    chapters = _chapters()
    titles = {name: re.findall(r"<h2[^>]*>(.*?)</h2>", text)[0] for name, text in chapters.items()}
    contents = "".join(f'<li><a href="#{name}">{titles[name]}</a></li>' for name in chapters)
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>The Trussflow manual</title>{style}</head><body>"
        f'<nav aria-label="Contents"><h1>{home} manual</h1><p>Version {escape(VERSION)}</p>'
        f"<ul>{contents}</ul></nav><main>{''.join(chapters.values())}</main></body></html>"
    ).encode()


@cache
def _chapters() -> dict[str, str]:
    """The HTML of each page of the docs, in the order of the README's table of them."""
    listed = (ROOT / "README.md").read_text("utf-8").partition("\n## Docs")[2]
    names = dict.fromkeys(re.findall(r"\(docs/(\w+)\.md\)", listed))
    return {name: _chapter(name, javascript.as_html(_DOCS / f"{name}.md")) for name in names}


def _chapter(name: str, html: str) -> str:
    """A page with its headings one level down, and its links leading within the manual."""

    def heading(found: re.Match[str]) -> str:
        level, words = int(found[1]), re.sub(r"<.*?>|&.*?;", "", found[2]).lower()
        anchor = re.sub(r"[^\w\- ]", "", words).replace(" ", "-")
        place = name if level == 1 else f"{name}--{anchor}"
        return f'<h{level + 1} id="{place}">{found[2]}</h{level + 1}>'

    def link(found: re.Match[str]) -> str:
        place = "--".join(filter(None, (found[1] or name, found[2])))
        return f'href="#{place}"'

    def picture(found: re.Match[str]) -> str:
        drawing = base64.b64encode((_DOCS / found[1]).read_bytes()).decode()
        return f'src="data:image/svg+xml;base64,{drawing}"'

    html = re.sub(r"<h(\d)>(.*?)</h\d>", heading, html)
    html = re.sub(r'href="(?:(\w+)\.md)?(?:#([^"]+))?"', link, html)
    html = re.sub(r'src="(\w+\.svg)"', picture, html)
    html = html.replace("<th></th>", "<td></td>")
    # What scrolls sideways must take the keyboard's focus.
    return re.sub(r"<(pre|table)>", r'<\1 tabindex="0">', html)
