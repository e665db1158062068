"""Wheels for `--with-scipy`, and a lock file for them: the real NumPy, and a stand-in for SciPy."""

import hashlib
import json
import re
import zipfile

from tooling import setup
from tooling.wheels import LOCK_FILE


def wheels_in(folder, scipy=""):
    """Write the wheels into a folder, with this as the source of SciPy. Gives the lock file."""
    setup.python_packages("page")
    lock, real = json.loads(LOCK_FILE.read_text()), setup.SITE_PACKAGES
    wanted = (file for file in real.glob("numpy/**/*.*") if file.suffix in (".py", ".so"))
    kept = (
        file
        for file in wanted
        if not re.search("test|random|f2py|fft", str(file.parent.relative_to(real)))
    )
    contents = {
        "numpy": {file.relative_to(real).as_posix(): file.read_bytes() for file in kept},
        "scipy": {"scipy/__init__.py": scipy},
    }
    for name, files in contents.items():
        wheel, about = folder / f"{name}-0.1-py3-none-any.whl", f"{name}-0.1.dist-info"
        files[f"{about}/METADATA"] = f"Metadata-Version: 2.1\nName: {name}\nVersion: 0.1"
        files[f"{about}/WHEEL"] = "Wheel-Version: 1.0\nTag: py3-none-any"
        with zipfile.ZipFile(wheel, "w") as packed:
            for path, content in files.items():
                packed.writestr(path, content)
        digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
        lock["packages"][name] |= {"file_name": wheel.name, "version": "0.1", "sha256": digest}
    (folder / "lock.json").write_text(json.dumps(lock))
    return folder / "lock.json"
