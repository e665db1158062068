"""How long the page takes over a frame, an edit and a very large truss, in Chromium."""

import contextlib
import json
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from bench.tables import figure, table
from support import trusses
from support.browser import DESKTOP, REACH_PYTHON, App, launch_chromium, serving
from support.space_trusses import dome_of_120_bars, double_layer_grid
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
    const now = performance.now();
    const [importing] = performance.getEntriesByName("importing NumPy");
    const excused = importing?.startTime > last ? importing.duration : 0;
    longest = Math.max(longest, now - last - excused);
    last = now;
  });
  await trussflow.load(model);
  await idle();
  clearInterval(watch);
  return [performance.now() - began, longest];
}"""
_SOLVE = """
import math, time
from trussflow.files.reading import read
from trussflow.linalg.kernel import threshold
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve

def timed(text, on_arrays):
    model, before = read(text), threshold.edges
    threshold.edges = before if on_arrays else math.inf
    began = time.perf_counter()
    assert solve(problem_of(model)).problem.stability.stable
    threshold.edges = before
    return 1000 * (time.perf_counter() - began)

timed
"""
_ROUNDS = 5
_DRAG_OF_THE_WARREN = "a frame of dragging, Warren of 103"


@contextlib.contextmanager
def started(context, address):
    """A new tab, with the app running in it."""
    app = App(None, address, context)
    app.page.add_init_script(REACH_PYTHON)
    app.start().page.evaluate(f"() => {{ {_STOPWATCH} }}")
    app.page.evaluate("navigator.serviceWorker.ready")
    yield app
    app.page.evaluate("localStorage.clear()")
    app.page.close()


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
    if app.button("Options and convergence").count():  # in the opening, nothing moves
        app.page.keyboard.press("j")
        app.page.keyboard.press("j")
        app.button("Play").click()
    app.page.evaluate("frames_ms.length = 0")
    app.page.wait_for_function("frames_ms.length > 300")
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


def orbiting(app, model):
    app.load(model)
    app.settled()
    return _dragging(app, 150 + 300j)


def _called(job, shape, model):
    return f"{job}, {shape} of {len(model['members']):,}"


def measurements(context, address):
    """Each is what was done, and its typical time in ms."""
    shapes = {
        "Warren": [trusses.warren(bays) for bays in (26, 250, 2500)],
        "lattice": [trusses.lattice(side) for side in (6, 19, 58)],
    }
    for shape, (small, middling, large) in shapes.items():
        with started(context, address) as app:  # so NumPy has yet to be imported
            yield _called("a frame of dragging", shape, small), median(dragging(app, small))
            yield _called("a frame of the animation", shape, small), median(animating(app, small))
            whole, longest = opening(app, large)
            yield _called("open, solve and paint", shape, large), whole
            yield _called("longest pause in that", shape, large), longest
            yield _called("a frame of panning", shape, large), median(panning(app))
            yield _called("edit to repaint", shape, middling), median(editing(app, middling))


def new_measurements(context, address):
    """The same, for what release 1 cannot do."""
    with started(context, address) as app:
        yield "a frame of orbiting, dome of 120", median(orbiting(app, dome_of_120_bars()))
        for shape, model in (
            ("lattice", trusses.lattice(58)),
            ("space grid", double_layer_grid(35)),
        ):
            opening(app, model)
            for kernel in ("lists", "arrays"):
                script = "([code, ...given]) => python.runPython(code)(...given)"
                taken = app.page.evaluate(script, [_SOLVE, json.dumps(model), kernel == "arrays"])
                yield _called(f"solving on {kernel}", shape, model), taken


def run(baseline):
    """The two take turns, so that a busy spell does not fall on only one."""
    times = defaultdict(list)
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(site.build(Path(folder))) as ours,
        serving(baseline.site) as theirs,
        sync_playwright() as playwright,
    ):
        context = launch_chromium(playwright).new_context(**DESKTOP)
        with started(context, ours) as app:  # so that NumPy is cached
            opening(app, trusses.lattice(19))
            app.page.wait_for_selector("html[data-numpy=ready]")
        for _ in range(_ROUNDS):
            for address, measure in (
                (ours, measurements),
                (theirs, measurements),
                (ours, new_measurements),
            ):
                for what, taken in measure(context, address):
                    times[what, address].append(taken)
    now, before = (
        {what: median(times[what, at]) for what, at in times if at == one} for one in (ours, theirs)
    )

    def rows():
        for what, taken in now.items():
            if "on lists" in what:
                continue
            other, name = before.get(what), baseline.name
            if "on arrays" in what:
                other, name = now[what.replace("arrays", "lists")], "on lists"
            elif "orbiting" in what:
                other, name = before[_DRAG_OF_THE_WARREN], f"{name}, dragging the Warren"
            yield [what, figure(taken), name, figure(other), f"{figure(taken / other, 2)} ×"]

    table("In Chromium", ["What", "ms", "Compared with", "ms", "Ratio"], rows())
