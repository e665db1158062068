"""The README's two pictures, taken of the real page and the real report."""

import io
import time
from itertools import pairwise

from playwright.sync_api import sync_playwright

from support.browser import App, launch_chromium, serving
from tooling import site
from tooling.setup import ROOT
from trussflow import Truss
from trussflow.catalogue.examples import example
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json

SLOWED, SHOWN_AT = 0.5, 1.5  # the speed at which the film is taken, and at which it is played
LAST_FRAME = 2500  # ms


def _picture(content):
    from PIL import Image  # only the benchmarks install it

    return Image.open(io.BytesIO(content)).convert("RGB")


def _animation(browser, address):
    link = f"{address}#panels=none&readonly&model={packed(to_compact_json(example('warren')))}"
    app = App(browser, link, viewport={"width": 700, "height": 480}).start()
    app.button("Watch the load redistribute").click()
    app.page.get_by_label("Speed").select_option(str(SLOWED))
    app.button("Next chapter").click(timeout=60_000)
    app.page.mouse.move(0, 0)
    frames, times, stage = [], [], app.page.locator("#stage").bounding_box()
    while not app.button("Next chapter").count():
        times.append(time.perf_counter())
        frames.append(_picture(app.page.screenshot(clip=stage)))
        app.page.wait_for_timeout(200)
    palette = frames[-1].copy()  # it has the reactions' colour, and an early frame has the purple
    palette.paste(frames[len(frames) // 4].reduce(2))
    palette = palette.quantize(64, method=2)
    first, *rest = (frame.quantize(palette=palette, dither=0) for frame in frames)
    lengths = [1000 * (b - a) * SLOWED / SHOWN_AT for a, b in pairwise(times)]
    options = {"append_images": rest, "duration": [*lengths, LAST_FRAME], "loop": 0}
    first.save(ROOT / "docs/animation.gif", save_all=True, **options)


def _working(browser):
    from PIL import ImageOps

    page = browser.new_page(viewport={"width": 860, "height": 600}, device_scale_factor=1.5)
    page.set_content(Truss.example("pratt").report(find="BD BE CE", by="sections"))
    step = page.locator(".step", has_text="Cut through").last
    picture = ImageOps.expand(_picture(step.screenshot()), border=20, fill="white")
    picture.quantize(128).save(ROOT / "docs/working.png", optimize=True)


def run():
    with sync_playwright() as playwright, serving(site.build()) as address:
        browser = launch_chromium(playwright)
        _animation(browser, address)
        _working(browser)
