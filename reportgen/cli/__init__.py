"""Private. Parses arguments, calls the library and prints."""

import os

# Our matrices are too small to gain from more threads, and idle ones spin on the core that a build needs.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
