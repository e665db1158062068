"""Exercises as markup."""
