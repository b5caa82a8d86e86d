import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def command(tmp_path):
    """Runs the command that `cargo test` has built, in the test's folder."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", Path(__file__).parents[3] / "target")).absolute()

    def run(arguments):
        line = [target / "debug" / "chockfull", *arguments.split()]
        return subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run
