"""How long the page takes over a frame, an edit and a very large truss, in Chromium."""

import contextlib
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from bench.tables import HEADINGS, figure, measured, table
from support import trusses
from support.browser import App, launch_chromium, serving
from tooling import site

# A frame runs from its first callback until the page is laid out and painted, which is when a
# message that was posted in it arrives.
_STOPWATCH = """
window.frames_ms = [];
const plain = requestAnimationFrame, channel = new MessageChannel();
let began = null;
channel.port1.onmessage = () => { frames_ms.push(performance.now() - began); began = null; };
window.requestAnimationFrame = (callback) => plain((now) => {
  if (began === null) { began = performance.now(); channel.port2.postMessage(0); }
  callback(now);
});
window.painted = () => new Promise((done) => plain(() => setTimeout(done)));
window.idle = async () => {
  do await painted(); while (document.documentElement.dataset.busy === "true");
};
"""
_WIGGLE = """async ([x, y, frames]) => {
  frames_ms.length = 0;
  for (let i = 0; i < frames; i++) await new Promise((done) => requestAnimationFrame(() => {
    const at = { clientX: x + 12 * Math.sin(i / 3), clientY: y - 12 - 8 * Math.cos(i / 3) };
    canvas.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1, altKey: true }));
    done();
  }));
  return frames_ms.slice(5);
}"""
_KEY = """async (key) => {
  const began = performance.now();
  canvas.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  do await painted(); while (document.querySelector(".solving"));
  const taken = performance.now() - began;
  await idle();
  return taken;
}"""
_OPEN = """async (model) => {
  const began = performance.now();
  let longest = 0, last = began;
  const watch = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  });
  await trussflow.load(model);
  await idle();
  clearInterval(watch);
  return [performance.now() - began, longest];
}"""


@contextlib.contextmanager
def page():
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(site.build(Path(folder))) as address,
        sync_playwright() as playwright,
    ):
        browser = launch_chromium(playwright)
        app = App(browser, address).start()
        app.page.evaluate(f"() => {{ {_STOPWATCH} }}")
        yield app


def _dragging(app, pixel, frames=120, button="left"):
    app.point_at(pixel)
    app.page.mouse.down(button=button)
    times = app.page.evaluate(_WIGGLE, [pixel.real, pixel.imag, frames])
    app.page.mouse.up(button=button)
    return times


def _middle_joint(model):
    free = [name for name in model["joints"] if name not in model["supports"]]
    return free[len(free) // 2]


def dragging(app, model):
    app.load(model)
    return _dragging(app, app.place_of(_middle_joint(model)))


def animating(app, model):
    app.load(model)
    app.settled()
    app.button("Watch the load redistribute").click()
    app.page.evaluate("frames_ms.length = 0")
    app.settled()
    return app.page.evaluate("frames_ms")


def editing(app, model):
    """From an arrow key that moves a joint, until the new forces are painted."""
    app.load(model)
    app.settled()
    for _ in range(len(model["supports"]) + 2):  # past the supported joints
        app.page.evaluate(_KEY, "]")
    return [app.page.evaluate(_KEY, key) for key in ("ArrowLeft", "ArrowRight") * 6]


def opening(app, model):
    """The time until it is solved and painted, and the longest that the page did not respond."""
    return app.page.evaluate(_OPEN, model)


def panning(app):
    return _dragging(app, 500 + 300j, frames=40, button="right")


def spread(times):
    """The median, and the time that nineteen in twenty are within."""
    return statistics.median(times), statistics.quantiles(times, n=20, method="inclusive")[-1]


def measurements(app):
    """Each is what was done, and the times in ms."""
    shapes = {
        "Warren": [trusses.warren(bays) for bays in (26, 250, 2500)],
        "lattice": [trusses.lattice(side) for side in (6, 19, 58)],
    }
    for shape, (small, middling, large) in shapes.items():

        def called(job, model, shape=shape):
            return f"{job}, {shape} of {len(model['members']):,}"

        yield called("a frame of dragging", small), dragging(app, small)
        yield called("a frame of the animation", small), animating(app, small)
        yield called("edit to repaint", middling), editing(app, middling)
        whole, longest = opening(app, large)
        yield called("open, solve and paint", large), [whole] * 2
        yield called("longest pause in that", large), [longest] * 2
        yield called("a frame of panning", large), panning(app)


def run():
    def rows(app):
        for what, times in measurements(app):
            median, most = spread(times)
            yield [*measured(what, median, "ms"), f"{figure(most)} ms" if len(times) > 2 else ""]

    with page() as app:
        table("In Chromium", [*HEADINGS, "19 in 20 within"], rows(app))
