"""СП 38.13330.2018: loads from ships and ice on hydraulic structures."""

NORM = "СП 38.13330.2018"
KINDS: dict[str, str] = {
    "сп38/причал": "ships.calculation",
    "сп38/лёд": "ice.calculation",
    "сп38/сверка": "verification",
}
VERIFICATION = {NORM: "сп38/сверка"}
