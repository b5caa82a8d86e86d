import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    ("page", "dimension", "fewest"),
    [
        ("README.md", 2, 40_000),
        ("docs/python.md", 2, 40_000),
        ("docs/varying.md", 2, 40_000),
        ("docs/meshes.md", 3, 4999),
    ],
)
def test_the_examples_run(page, dimension, fewest, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)), names)
    assert names["points"].shape[1] == dimension and len(names["points"]) > fewest
