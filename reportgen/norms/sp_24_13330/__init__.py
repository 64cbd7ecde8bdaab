"""СП 24.13330.2021: driven steel tubular piles. The platform norms borrow its soils and lateral method."""

NORM = "СП 24.13330.2021"
KINDS = {"сп24/свая": "pile"}
