"""Reading and writing. Whatever is loaded comes in through `reading.read`."""
