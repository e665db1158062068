"""Text as it travels in a link: compressed by zlib, in the base 64 that is safe in an address."""

import base64
import zlib

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.limits import MOST_BYTES


def packed(text: str) -> str:
    """Text compressed for a link. `unpacked` gives back its bytes.

    >>> unpacked(packed("4 − 3")).decode()
    '4 − 3'
    """
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpacked(text: str) -> bytes:
    """The bytes that `packed` put in a link."""
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(text + "==="), MOST_BYTES)
    except (zlib.error, ValueError):
        content = b""
    if len(content) >= MOST_BYTES:
        raise InvalidModelError(f"The link unpacks to more than {MOST_BYTES // 10**6} MB.")
    if not unpacker.eof:
        advice = "Ask for it again, and copy all of it."
        raise InvalidModelError(f"The link has been cut short or altered. {advice}")
    return content
