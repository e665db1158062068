"""Reading and writing files. Models come in through `reading`, and go out through `exporting`."""
