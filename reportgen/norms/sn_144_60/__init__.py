"""СН 144-60: loads from ships on berths."""

KINDS = {"сн144/удар": "impact"}
