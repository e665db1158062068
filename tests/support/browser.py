"""The page as a student meets it: what is clicked, and what can be read."""

import contextlib
import re
import threading
import uuid

from tooling import server, setup
from trussflow.catalogue.examples import example
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json

QUIET = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--no-first-run", "--disable-quic"),
]
DESKTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
_FOLLOW_LINK = """link => new Promise((done) => {
  addEventListener("hashchange", () => done(), { once: true });
  location.hash = link;
})"""
# Keeps hold of the page's Python, as `window.python`.
REACH_PYTHON = """
let host, load;
Object.defineProperty(window, "trussflowHost", { get: () => host, set(given) {
  Object.defineProperty(host = given, "loadPyodide", {
    get: () => async (options) => (window.python = await load(options)),
    set: (given) => (load = given),
  });
} });
"""
# From now on the page draws no frame, as when it is closed before the next one.
STOP_FRAMES = "window.requestAnimationFrame = () => 0"
_POWERS = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")


def value_of(text):
    """The number that a text starts with."""
    plain = text.replace("×10", "e").translate(_POWERS)
    return float(re.match(r"\s*-?[\d.]+(e-?\d+)?", plain)[0])


def launch_chromium(playwright, *flags):
    return playwright.chromium.launch(
        executable_path=setup.installed_chromium(), args=[*QUIET, *flags]
    )


@contextlib.contextmanager
def serving(folder):
    """The address of a folder on loopback."""
    with server.make_server(folder) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{host.server_port}/"
        finally:
            host.shutdown()


class App:
    def __init__(self, browser, address, context=None, **options):
        self.address, self.troubles = address, []
        self.page = (
            context or browser.new_context(**DESKTOP | {"service_workers": "block"} | options)
        ).new_page()
        self.page.on("pageerror", lambda error: self.troubles.append(str(error)))
        self.page.on("console", self._heard)
        self.page.on("request", self._requested)

    def _heard(self, message):
        if message.type == "error":
            self.troubles.append(message.text)

    def _requested(self, request):
        own = (self.address,) if isinstance(self.address, str) else self.address
        if not request.url.startswith((*own, "blob:", "data:")):
            self.troubles.append(f"A request went to {request.url}")

    def start(self):
        self.page.goto(self.address)
        self.page.evaluate("trussflow.ready")
        return self

    def start_over(self):
        """Open the first example again as a link would, and with it the first lesson and method."""
        model = packed(to_compact_json(example("pratt")))
        link = (
            f"#visit={uuid.uuid4()}&method=stiffness&wording=statics&lesson=working&model={model}"
        )
        self.page.mouse.up()
        self.page.evaluate(_FOLLOW_LINK, link)
        self.page.evaluate("localStorage.clear()")  # it keeps the answers to exercises
        if self.button("Hide this").is_visible():
            self.button("Hide this").click()
        self.button("Results").click()
        self.settled()
        return self

    def load(self, model):
        self.page.evaluate("model => trussflow.load(model)", model)

    def model(self):
        return self.page.evaluate("trussflow.getModel()")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def open_example(self, title):
        self.button("Examples").click()
        self.page.locator(".card", has=self.page.get_by_text(title, exact=True)).click()

    def command(self, name):
        """A button of the header, which may be behind More."""
        if not self.button(name).first.is_visible():
            self.button("More").click()
        self.button(name).first.click()

    def shared(self, way, *options):
        self.command("Share")
        self.button(way).click()
        for option in options:
            self.page.locator("dialog").get_by_role("button", name=option, exact=True).click()
        text = self.page.locator("#shared").input_value()
        self.button("Close").click()
        return text

    def settled(self):
        """Wait until the page has shown all that it has to show."""
        self.page.evaluate("new Promise(done => requestAnimationFrame(done))")
        self.page.wait_for_selector("html[data-busy=false]", timeout=90_000)

    def table(self, subject):
        """The cells of each row of the members', supports' or joints' results."""
        self.settled()
        rows = self.page.locator(f"tr[data-{subject}]").all_inner_texts()
        return {name: cells for name, *cells in (row.split("\t") for row in rows)}

    def forces(self):
        return {name: value_of(cells[0]) for name, cells in self.table("member").items()}

    def vectors(self, subject):
        return {name: tuple(map(value_of, cells)) for name, cells in self.table(subject).items()}

    def labels(self, kind):
        self.settled()
        found = self.page.locator(f'#canvas [data-label^="{kind}:"]').evaluate_all(
            "labels => labels.map(label => [label.dataset.label, label.textContent])"
        )
        return {key.partition(":")[2]: text for key, text in found}

    def drawn_forces(self):
        labels = self.labels("member")
        return {name: value_of(text) * (-1 if "C" in text else 1) for name, text in labels.items()}

    def place_of(self, joint):
        """Where a joint is on the screen."""
        self.settled()
        box = self.page.locator(f'#canvas [data-joint="{joint}"]').bounding_box()
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def point_at(self, pixel, steps=1):
        self.page.mouse.move(pixel.real, pixel.imag, steps=steps)

    def click(self, pixel):
        self.page.mouse.click(pixel.real, pixel.imag)

    def drag(self, start, end):
        self.point_at(start)
        self.page.mouse.down()
        self.point_at(end, steps=6)
        self.page.mouse.up()

    def enter(self, text):
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")

    def pixel_finder(self):
        """From a point of the model to the screen, read off the axes and the grid."""
        self.settled()
        box = self.page.locator("#canvas").bounding_box()
        x, y = re.findall(r"M(\S+) 0V.*M0 (\S+)H", self.page.locator(".axes").get_attribute("d"))[0]
        lines = [
            float(x)
            for x in re.findall(r"M(\S+) 0V", self.page.locator(".grid").get_attribute("d"))
        ]
        step = value_of(self.page.locator("#key").inner_text().partition("Grid")[2])
        scale = (lines[-1] - lines[0]) / (len(lines) - 1) / step
        origin = complex(box["x"] + float(x), box["y"] + float(y))
        return lambda point: origin + scale * complex(point).conjugate()

    def touch(self, start, end=None):
        """Put fingers down, slide them if there is an `end`, and lift them."""
        session = self.page.context.new_cdp_session(self.page)

        def send(kind, pixels):
            points = [{"x": at.real, "y": at.imag, "id": i} for i, at in enumerate(pixels)]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

        send("touchStart", start)
        for share in (0.25, 0.5, 0.75, 1) if end else ():
            send("touchMove", [a + share * (b - a) for a, b in zip(start, end)])
        send("touchEnd", [])
        self.settled()
