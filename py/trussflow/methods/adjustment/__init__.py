"""Adjustable reactions: how far to jack the supports so that a designer's conditions hold."""
