"""Keeping work in the browser, where tabs cannot spoil each other's.

Each truss that is edited gets a key of its own in the storage that all tabs share, and only the
tab that made a key ever writes to it. A tab also keeps what it shows, and its steps of undo, in its
own storage, which a reload brings back. A new tab starts from the latest draft, and saves a copy.
"""

import contextlib
import time
import uuid
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.reading import read
from trussflow.model import Model
from trussflow_app.shell.history import History, Snapshot
from trussflow_app.shell.shelf import Shelf, Storage
from trussflow_app.shell.stored_history import StoredHistory

_DRAFT, _TAB, _TAB_DRAFT = "trussflow.draft.", "trussflow.tab", "trussflow.tab-draft"


class Draft(NamedTuple):
    key: str
    saved: float
    """Seconds since 1970."""
    model: Model


class Autosave:
    def __init__(self, shared: Storage, own: Storage, embed: str = "") -> None:
        """An `embed` has a name. It keeps its answers under that, and touches no drafts."""
        self.lasting = Shelf(shared, "trussflow.")
        """What all tabs share, and is there on the next visit."""
        self.tab = Shelf(own, f"trussflow.embed-{embed}." if embed else "trussflow.")
        """What is there after a reload, for as long as the tab lasts."""
        self.is_of_an_embed = bool(embed)
        self._shared: Storage = {} if embed else shared
        self._own: Storage = {} if embed else own
        self._keys: dict[int, str] = {}
        self._history = StoredHistory(Shelf(self._own, "trussflow."))
        self._kept: Snapshot | None = None
        self._restored: Snapshot | None = None
        self.drafted: dict[int, str] = {}
        """For each opening whose model is among the drafts, the key that it is under."""
        self.working = True
        try:
            self._shared[_TAB] = ""
            del self._shared[_TAB]
        except OSError:
            self.working = False

    def restore(self, *, reloaded: bool) -> History | None:
        """What to start with: this tab's own history, or else the latest draft.

        A duplicated tab inherits this one's storage, so only a reload may keep the key.
        """
        with contextlib.suppress(OSError, KeyError, InvalidModelError):
            history = self._history.restored(self._own[_TAB])
            self._restored = present = history.present
            if present.model.joints and (key := self._own.get(_TAB_DRAFT)):
                self.drafted[present.opening] = key
                self._keys |= {present.opening: key} if reloaded else {}
            return history
        for draft in self.drafts(1):
            self.drafted[0] = draft.key
            return History(Snapshot(draft.model))
        return None

    @property
    def remembers_this_tab(self) -> bool:
        with contextlib.suppress(OSError):
            return _TAB in self._own
        return False

    def is_behind(self, snapshot: Snapshot) -> bool:
        return snapshot is not self._kept

    def keep(self, history: History, *, edited: bool) -> None:
        """Save the history for this tab, and its model as a draft too if it has been edited."""
        snapshot, is_first = history.present, self._kept is None
        is_untouched, self._kept = is_first and (not edited or snapshot is self._restored), snapshot
        is_draft = bool(snapshot.model.joints) and not is_untouched
        if edited and is_draft and snapshot.opening not in self._keys:
            self._keys[snapshot.opening] = _DRAFT + uuid.uuid4().hex
        key = self._keys.get(snapshot.opening, "")
        try:
            self._own.pop(_TAB, None)  # if the next line fails, a reload must not go back to this
            self._own.update({_TAB: snapshot.text, _TAB_DRAFT: key})
            if key and is_draft:
                self._shared[key] = f"{time.time():.3f} {snapshot.text}"
                self.drafted[snapshot.opening] = key
                self.working = True
        except OSError:
            self.working = False
        self._history.keep(history)

    def drafts(self, most: int) -> list[Draft]:
        """The saved drafts, latest first. One that cannot be read is skipped, and left in place."""
        dated, found = [], []
        with contextlib.suppress(OSError):
            for key in [key for key in self._shared if key.startswith(_DRAFT)]:
                with contextlib.suppress(ValueError, KeyError):
                    saved, text = self._shared[key].split(" ", 1)
                    dated.append((float(saved), key, text))
        for date, key, text in sorted(dated, reverse=True):
            with contextlib.suppress(InvalidModelError):
                found.append(Draft(key, date, read(text)))
            if len(found) == most:
                break
        return found

    def forget(self, key: str) -> None:
        self.drafted = {opening: its for opening, its in self.drafted.items() if its != key}
        with contextlib.suppress(OSError):
            self._shared.pop(key, None)
