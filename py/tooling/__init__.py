"""What `build.py` does. It needs only the standard library."""
