"""СН 144-60: loads from ships on berths."""

NORM = "СН 144-60"
KINDS = {
    "сн144/навал": "leaning",
    "сн144/швартовка": "mooring",
    "сн144/удар": "impact",
    "сн144/причал": "berth",
    "сн144/сверка": "verification",
}
VERIFICATION = {"СН 144-60": "сн144/сверка"}
