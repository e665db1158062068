"""NumPy and SciPy for the browser: the wheels that Pyodide's lock file names."""

import hashlib
import json
from collections.abc import Collection
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from tooling.setup import NODE_MODULES, SetupError

LOCK_FILE = NODE_MODULES / "pyodide/pyodide-lock.json"
FROM_THE_CDN = "cdn"


def scipy_wheels(source: str, lock_file: Path = LOCK_FILE) -> dict[str, bytes]:
    """SciPy and all that it needs, by file name, from a folder, an address or Pyodide's CDN."""
    if source == FROM_THE_CDN:
        version = json.loads((NODE_MODULES / "pyodide/package.json").read_bytes())["version"]
        source = f"https://cdn.jsdelivr.net/pyodide/v{version}/full"
    packages = json.loads(lock_file.read_bytes())["packages"]
    needed, wheels = ["scipy"], {}
    for name in needed:
        package = packages[name]
        needed += (other for other in package["depends"] if other not in needed)
        wheel = wheels[package["file_name"]] = _fetch(source, package["file_name"])
        if (digest := hashlib.sha256(wheel).hexdigest()) != package["sha256"]:
            raise SetupError(
                f"{package['file_name']} from {source} is not the file that Pyodide names: its "
                f"SHA-256 is {digest}, and should be {package['sha256']}."
            )
    return wheels


def lock_for(wheels: Collection[str], lock_file: Path) -> dict[str, object]:
    """Pyodide's lock file, with only the packages that the site has."""
    lock = json.loads(lock_file.read_bytes())
    offered = {name: one for name, one in lock["packages"].items() if one["file_name"] in wheels}
    return {"info": lock["info"], "packages": offered}


def _fetch(source: str, name: str) -> bytes:
    try:
        if not source.startswith(("http://", "https://")):
            return (Path(source) / name).read_bytes()
        with urlopen(f"{source.rstrip('/')}/{name}", timeout=60) as response:
            return bytes(response.read())
    except (OSError, HTTPException) as error:
        advice = "Give --with-scipy a folder that holds it, or build without."
        raise SetupError(f"{name} could not be had from {source} ({error}). {advice}") from None
