"""Markdown tables, and a verdict on a target."""

from trussflow.text.printing import number


def figure(value, figures=3):
    return "–" if value is None else number(value, figures)


def table(title, headings, rows):
    """Rows are printed as they come, since some take a while."""
    print(f"\n### {title}\n\n| {' | '.join(headings)} |\n|{' --- |' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def verdict(what, measured, limit, unit="×", *, at_least=False):
    """A row of a table of targets."""
    outcome = "not measured"
    if measured is not None:
        outcome = "met" if (measured >= limit if at_least else measured <= limit) else "**missed**"
    target = f"{'≥' if at_least else '≤'} {figure(limit)} {unit}".strip()
    return [what, target, f"{figure(measured)} {unit}".strip(), outcome]


TARGET_HEADINGS = ["What", "Target", "Measured", "Verdict"]
