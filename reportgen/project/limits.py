"""How large an input may be. docs/input.md states the same figures."""

PROJECT_BYTES = 5_000_000
FILE_BYTES = 50_000_000
UNPACKED_BYTES = 400_000_000
TABLE_ROWS = 500_000
TABLE_COLUMNS = 500
TABLE_CELLS = 10_000_000
YAML_DEPTH = 30
YAML_NODES = 1_000_000  # with aliases expanded
TEXT_LENGTH = 2_000
PROSE_LENGTH = 1_000_000
PICTURE_PIXELS = 50_000_000
EXPRESSION_LENGTH = 4_000
EXPRESSION_DEPTH = 40
EXPRESSION_NODES = 5_000  # with the engineer's functions put in
NESTED_INTERVALS = 3  # roots, integrals and extremes, one within another
RANGE_ROWS = 10_000
CROSSED_ROWS = 50_000
SELECTION_ROWS = 1_000  # of a catalogue that are tried
MAGNITUDE = 1e30
FAULTS_IN_COLUMN = 20  # that are listed
