"""From untrusted bytes and text to values, with each fault given its place."""
