"""The animation as pictures, words and markup."""
