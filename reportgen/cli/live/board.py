"""What the page shows now. The builder writes it, and the server's threads read it."""

import threading
from pathlib import Path
from typing import Any


class Board:
    """`templates/live/page.js` names the fields of the state."""

    def __init__(self, project: str) -> None:
        self._changed = threading.Condition()
        self._state: dict[str, Any] = {"version": 0, "project": project, "stage": "calculating"}
        self.note = b""
        self.files: dict[str, Path] = {}  # only those that are as new as the note

    def post(self, **fields: Any) -> None:
        """Change some fields, and wake the pages that wait."""
        with self._changed:
            self._state = self._state | fields | {"version": self._state["version"] + 1}
            self._changed.notify_all()

    def after(self, version: int, seconds: float) -> dict[str, Any]:
        """The state, as soon as it is not that version or the time is up."""
        with self._changed:
            self._changed.wait_for(lambda: self._state["version"] != version, seconds)
            return self._state
