"""The answer as markup."""
