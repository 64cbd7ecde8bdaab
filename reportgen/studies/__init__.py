"""Private. Calculations that belong to no single norm."""

KINDS = {
    "свой": "own.calculation",
    "текст": "text",
    "рама": "structure.analysis",
    "платформа": "platform.platform",
}
