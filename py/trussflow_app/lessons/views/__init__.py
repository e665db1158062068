"""The lessons as markup."""
