"""From mapped tables to a document of our own format. No column's meaning is guessed here."""
