"""Answering an exercise in a real page or frame, with the independent solver."""

import re

from playwright.sync_api import expect

from support.coursework import true_answers


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def answer_stage(page, **wrong):
    """Type each true answer that is asked for, or one of these in its place, and press Check."""
    truth = true_answers(page.evaluate("trussflow.getModel()"))
    for box in page.locator(".question input:not([readonly])").all():
        letter, subject = re.fullmatch(
            r"([FR]) ?(.*) in \w+", box.get_attribute("aria-label")
        ).groups()
        box.fill(wrong.get(subject, f"{truth[f'{letter} ' + subject.replace(',', '.')]:.4g}"))
    page.get_by_role("button", name="Check", exact=True).click()


def answer_problem(page):
    answer_stage(page)
    while not page.locator(".score.done").count():
        expect(page.locator("#onward")).to_contain_text("Next")
        page.locator("#onward").click()
        answer_stage(page)
