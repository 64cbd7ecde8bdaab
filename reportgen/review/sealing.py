"""The checksum that closes a log."""

import hashlib

from reportgen.core.log import Log


def _plain(value: object) -> object:
    """A fresh log holds subclasses of the types that a stored one does."""
    for kind in (float, int, str):
        if isinstance(value, kind):
            return kind(value)
    raise TypeError(type(value).__name__)


def _checksum(log: Log) -> str:
    import msgspec

    data = {key: value for key, value in log.data.items() if key != "checksum"}
    return hashlib.sha256(msgspec.json.encode(data, order="sorted", enc_hook=_plain)).hexdigest()


def seal(log: Log) -> None:
    """Close a log with its checksum. It shows an edit, and is no signature: anyone can compute it."""
    log.data["checksum"] = _checksum(log)


def is_sealed(log: Log) -> bool:
    """Whether a log is as it was written."""
    return "checksum" in log.data and log.data["checksum"] == _checksum(log)
