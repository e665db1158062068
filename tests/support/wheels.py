"""Small wheels of our own that go by the names of NumPy and SciPy, and a lock file for them."""

import hashlib
import json
import zipfile

from tooling.wheels import LOCK_FILE


def stand_ins(folder, source=""):
    """Write the wheels into a folder, with this source in each package. Gives the lock file."""
    lock = json.loads(LOCK_FILE.read_text())
    for name in ("numpy", "scipy"):
        wheel, about = folder / f"{name}-0.1-py3-none-any.whl", f"{name}-0.1.dist-info"
        with zipfile.ZipFile(wheel, "w") as packed:
            packed.writestr(f"{name}/__init__.py", source)
            packed.writestr(
                f"{about}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 0.1"
            )
            packed.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nTag: py3-none-any")
        digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
        lock["packages"][name] |= {"file_name": wheel.name, "version": "0.1", "sha256": digest}
    (folder / "lock.json").write_text(json.dumps(lock))
    return folder / "lock.json"
