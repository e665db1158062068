"""Servers that behave as real hosts do, all on loopback."""

import contextlib
import io
import json
import re
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

from tooling.setup import NODE_MODULES

TYPES = {"html": "text/html", "js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


@contextlib.contextmanager
def hosting(respond):
    """The address of a server. `respond(path)` gives a status, some headers and the content."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, content = respond(unquote(urlsplit(self.path).path)[1:])
            with contextlib.suppress(ConnectionError):
                self.send_response(status)
                for name, value in headers.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(content)

        def log_message(self, *_):
            """Stay quiet."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def file_in(folder, path, **headers):
    """A plain host's answer. It has no index for a folder."""
    if not (folder / path).is_file():
        return 404, {}, b""
    kind = TYPES.get(path.rpartition(".")[2], "application/octet-stream")
    return (
        200,
        {"Content-Type": kind, "Cache-Control": "no-cache"} | headers,
        (folder / path).read_bytes(),
    )


CONTENT = "pluginfile.php/27/mod_scorm/content/1/"
PACKAGE = """async (homework) => {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([await trussflow.package(homework)]));
  await new Promise((done) => (reader.onload = done));
  return reader.result.split(",")[1];
}"""
_MOODLE_TYPES = {"js": "application/x-javascript", "mjs": "text/plain"}
_PLAYER = """<!doctype html><link rel="icon" href="data:,"><body style="margin:0">
<script src="scorm12.js"></script>
<script>
  const lms = new Scorm12API({ logLevel: 5 });
  lms.loadFromJSON(%s);
  window.calls = [];
  window.isDown = false;
  window.API = {};
  for (const name of "Initialize GetValue SetValue Commit Finish GetLastError".split(" ")) {
    API["LMS" + name] = (...given) => {
      const result = isDown && name === "Commit" ? "false" : lms["LMS" + name](...given);
      calls.push([name, ...given, result]);
      return result;
    };
  }
</script>
<iframe src="%sindex.html" width="714" height="666" style="border:0"></iframe>"""


def unzipped(content, folder):
    zipfile.ZipFile(io.BytesIO(content)).extractall(folder)
    return folder


class Moodle:
    """A course site with one unzipped package. scorm-again is its API, and these are its rules.

    It serves files with Moodle's types, and keeps only what has been committed. Its grade is the
    last raw score, and once the attempt is completed it is entered in review mode.
    """

    def __init__(self, folder, student="s1234567", name="Lee, Ann"):
        self.folder, self.student, self.name, self.kept = folder, student, name, {}

    @property
    def grade(self):
        return float(self.kept["cmi.core.score.raw"])

    @property
    def is_review(self):
        return self.kept.get("cmi.core.lesson_status") in ("completed", "passed", "failed")

    def respond(self, path):
        if path == "scorm12.js":
            return file_in(NODE_MODULES / "scorm-again/dist", "scorm12.min.js")
        if path == "player":
            cmi = json.dumps(self._cmi()).replace("<", "\\u003c")
            return (
                200,
                {"Content-Type": "text/html; charset=utf-8"},
                (_PLAYER % (cmi, CONTENT)).encode(),
            )
        headers = {"Cache-Control": "private, max-age=7776000, no-transform, immutable"}
        if kind := _MOODLE_TYPES.get(path.rpartition(".")[2]):
            headers["Content-Type"] = kind
        return file_in(self.folder, path.removeprefix(CONTENT), **headers)

    def _cmi(self):
        kept = self.kept
        core = {
            "student_id": self.student,
            "student_name": self.name,
            "lesson_mode": "review" if self.is_review else "normal",
            "credit": "no-credit" if self.is_review else "credit",
            "entry": "resume" if kept.get("cmi.core.exit") == "suspend" else "ab-initio",
            "lesson_status": kept.get("cmi.core.lesson_status", "not attempted"),
            "score": {"raw": kept.get("cmi.core.score.raw", "")},
        }
        return {"cmi": {"core": core, "suspend_data": kept.get("cmi.suspend_data", "")}}

    def take(self, calls):
        """Hold a whole session to Moodle's rules, and keep what it committed."""
        names, was_review, pending = [call[0] for call in calls], self.is_review, {}
        assert (names[0], names[-1], names.count("Initialize"), names.count("Finish")) == (
            "Initialize",
            "Finish",
            1,
            1,
        )
        for name, *given, result in calls:
            assert all(isinstance(one, str) for one in given)
            if name == "SetValue":
                assert not was_review and result == "true", given
                assert re.fullmatch(_ALLOWED[given[0]], given[1]), given
                pending[given[0]] = given[1]
            elif name in ("Commit", "Finish") and result == "true":
                assert was_review or "cmi.core.lesson_status" in self.kept | pending
                raw = "cmi.core.score.raw"
                assert (
                    float(self.kept.get(raw, 0)) <= float((self.kept | pending).get(raw, 0)) <= 100
                )
                self.kept |= pending


_ALLOWED = {
    "cmi.core.score.raw": r"\d{1,3}(\.\d+)?",
    "cmi.core.score.min": "0",
    "cmi.core.score.max": "100",
    "cmi.core.lesson_status": "incomplete|completed",
    "cmi.core.exit": "suspend",
    "cmi.core.session_time": r"\d{2,4}:[0-5]\d:[0-5]\d(\.\d\d?)?",
    "cmi.suspend_data": r"[ -~]{0,4096}",
}
