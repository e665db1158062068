"""Links, embeds, exports, and the whole app as one file."""
