"""Writes the published schema of the log anew. Run it in the checkout after changing a type."""

import json
from pathlib import Path

from reportgen.core.records.shapes import log_schema

if __name__ == "__main__":
    text = json.dumps(log_schema(), ensure_ascii=False, separators=(",", ":"))
    Path("docs/schemas/results.schema.json").write_text(text + "\n", encoding="utf-8")
