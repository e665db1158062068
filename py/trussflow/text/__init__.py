"""Numbers, mathematics, markup and tables, as they are printed."""
