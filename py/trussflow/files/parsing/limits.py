"""How much a file may hold. Each limit is far above real use, and is listed in docs/limits.md."""

from trussflow.errors import InvalidModelError

MOST_BYTES = 20_000_000  # the most in the files of one model, or in a link once it is unpacked
MOST_UNPACKED_WORKBOOK = 100_000_000
MOST_CELLS = 2_000_000
MOST_TABLES = MOST_COLUMNS = 1000
MOST_ITEMS = 100_000  # the most joints, the most members and the most loads
MOST_SYMBOLS = 40
DEEPEST = 32
LARGEST = 1e30
"""The limit on numbers. Between 1/LARGEST and LARGEST, their products cannot overflow."""


def require_few(amount: int, things: str, most: int = MOST_ITEMS) -> None:
    """Raise an error if there are more than `most` of some things."""
    if amount > most:
        raise InvalidModelError(f"There are more than {most:,} {things}, which is the limit.")
