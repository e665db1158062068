"""The page. All of it is plain Python that runs without a browser, except `browser`.

An event becomes an action or a gesture, which changes the `State`. The views then turn the state
into markup, and `browser.dom` patches whatever differs into the page.
"""
