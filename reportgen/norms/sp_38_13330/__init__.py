"""СП 38.13330.2018: loads from ships and ice on hydraulic structures."""

NORM = "СП 38.13330.2018"
KINDS: dict[str, str] = {"сп38/лёд": "ice.calculation"}
