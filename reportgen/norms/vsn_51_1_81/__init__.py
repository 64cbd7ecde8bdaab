"""ВСН 51.1-81: fixed steel offshore platforms. Its method for tubular joints has no successor."""

NORM = "ВСН 51.1-81"
KINDS = {
    "всн51.1/узлы": "joints",
    "всн51.1/период": "period",
    "всн51.1/перемещение": "drift",
    "всн51.1/опрокидывание": "overturning",
    "всн51.1/уклон": "batter",
    "всн51.1/отметки": "elevations",
    "всн51.1/нагрузки": "loads",
    "всн51.1/свая": "pile",
}
