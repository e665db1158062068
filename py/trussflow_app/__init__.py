"""The page, in a folder for each feature. All of it runs without a browser, except `browser`.

A feature has its own state, actions and views. An event becomes an action or a gesture, which
changes some state. The views turn the state into markup, and whatever differs is patched in.
"""
