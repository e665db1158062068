"""The drawing tools, and the gestures that select, move and turn."""
