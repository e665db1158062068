"""What `build.py` does. It needs only the standard library."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent / "py"))  # the build draws with the app
