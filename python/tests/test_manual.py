"""The listings of the manual, the READMEs and the notebook run as they stand."""

import json
import re
import runpy

import pytest


def names_after(listings, folder):
    script = folder / "listings.py"
    script.write_text("\n".join(listings))
    return runpy.run_path(str(script))


@pytest.mark.parametrize(
    "page", ["README.md", "python/README.md", "docs/python.md", "docs/tracing.md", "docs/online.md"]
)
def test_the_listings_run(page, checkout, folder):
    text = (checkout / page).read_text(encoding="utf-8")
    names_after(re.findall(r"(?ms)^```python\n(.*?)^```", text), folder)
    assert (folder / "plan.html").exists()


def test_the_notebook_runs(checkout, folder):
    cells = json.loads((checkout / "examples/tour.ipynb").read_text())["cells"]
    listings = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    assert names_after(listings, folder)["plan"].fill > 0.5
