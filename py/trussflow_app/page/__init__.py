"""The features put together: the whole state, the keys and the pointer, and the page's regions."""
