"""Markdown tables."""

from trussflow.text.printing import number


def figure(value, figures=3):
    return "–" if value is None else number(value, figures)


def table(title, headings, rows):
    """Rows are printed as they come, since some take a while."""
    print(f"\n### {title}\n\n| {' | '.join(headings)} |\n|{' --- |' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def measured(what, value, unit="×"):
    """A row of a table of figures."""
    return [what, f"{figure(value)} {unit}".strip()]


HEADINGS = ["What", "Measured"]
