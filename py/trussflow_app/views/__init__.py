"""The state as markup. Each view is a function, and none of them changes anything."""
