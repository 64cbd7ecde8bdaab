"""An ordinary project from a cold start."""

import tempfile

from benchmarks.timing import reportgen

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as output:
        print("check:", reportgen("check", "inputs/sea-berth"), "(target: about 1 s)")
        print(
            "build, all formats:", reportgen("build", "inputs/sea-berth", "-o", output), "(target: about 5 s)"
        )
