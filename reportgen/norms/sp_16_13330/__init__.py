"""СП 16.13330 and СНиП II-23-81*, as far as the platform norms borrow them: tubes and I-beams."""

NORM = "СП 16.13330"
KINDS = {"сп16/балки": "beam_table"}
