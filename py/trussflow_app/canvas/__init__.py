"""The drawing area that the features share: its camera, the selection, and the pointer."""
