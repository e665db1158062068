"""The only part of the app that knows about the browser."""
