"""ВСН 51.3-85: fixed offshore steel platforms."""

KINDS = {
    "всн51.3/волна": "wave",
    "всн51.3/свая": "pile",
    "всн51.3/элементы": "members",
}
