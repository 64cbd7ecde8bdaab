"""Private. Calculations that belong to no single norm."""

KINDS: dict[str, str] = {}
