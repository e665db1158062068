"""The editor as markup."""
