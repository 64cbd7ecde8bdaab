"""Limits that a type's `Annotated` fields put on a stored log."""

from typing import NamedTuple


class Length(NamedTuple):
    """Of a list."""

    least: int
    most: int | None = None


class Between(NamedTuple):
    """Of a number, inclusive."""

    least: float
    most: float


class Matches(NamedTuple):
    """Of a text."""

    pattern: str
