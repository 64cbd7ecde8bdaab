"""СП 38.13330.2018: loads from ships and ice on hydraulic structures."""

NORM = "СП 38.13330.2018"
KINDS: dict[str, str] = {
    "сп38/причал": "ships.calculation",
    "сп38/лёд": "ice.calculation",
    "сп38/сверка": "verification",
    "сп38/сверка_льда": "ice.controls",
}
VERIFICATION = {"сп38/причал": "сп38/сверка", "сп38/лёд": "сп38/сверка_льда"}
