"""The benchmarks: `python build.py bench`. They are measurements, and no test depends on them."""
