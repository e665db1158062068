"""From mapped tables to a document of our own format. Nothing is guessed here."""
