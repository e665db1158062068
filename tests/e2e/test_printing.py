"""A worked solution is as short on paper as the manual says."""

import pytest

from support import textbook
from support.manual import table
from trussflow import Truss

QUESTIONS = {
    "Holtz, example T-6": (textbook.THREE_FORCES, "cd cf gf", "sections"),
    "Holtz, example T-4": (textbook.K_TRUSS, "cd pq jd jq", "sections"),
    "Holtz, example S-1": (textbook.COMPOUND, "BK", "sections"),
    "TU Delft, CT1000": (textbook.TWO_PINS, None, "flexibility"),
}


@pytest.mark.parametrize("problem", QUESTIONS)
def test_a_solution_fits_its_pages_in_every_wording(browser, problem):
    most = {name: int(pages) for name, _, pages in table("docs/lessons.md", "Problem | Question")}
    model, find, by = QUESTIONS[problem]
    with browser.new_page() as page:
        for wording in ("statics", "circuits", "both"):
            page.set_content(Truss.from_dict(model).report(find=find, by=by, wording=wording))
            assert 0 < page.pdf(format="A4").count(b"/Type /Page\n") <= most[problem], wording
