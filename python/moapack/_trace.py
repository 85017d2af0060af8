"""The trace of a run."""

from __future__ import annotations

import json
import os
from typing import Any

from moapack import _native, _notebook
from moapack._files import StrPath, check_output


class Trace:
    """Why each move of a plan's loads was made. `pack(..., trace=True)` gives one as `plan.trace`.

    A notebook shows its page.
    """

    def __init__(self, native: _native.Trace, other: _native.Trace | None = None) -> None:
        self._native = native
        self._other = other

    def against(self, other: Trace) -> Trace:
        """This trace with a second one of the same problem, to show where their loads differ."""
        return Trace(self._native, other._native)

    def to_dict(self) -> dict[str, Any]:
        """The data that `moapack pack --trace FILE.json` writes."""
        return dict(json.loads(self._native.json(self._other)))

    def save(self, path: StrPath) -> None:
        """Writes it as a page (`.html`) or as data (`.json`)."""
        is_page = check_output(path, (".html", ".json")) == ".html"
        render = self._native.html if is_page else self._native.json
        _native.write_file(os.fspath(path), render(self._other))

    def _repr_html_(self) -> str:
        return _notebook.page(self._native.html(self._other), "Trace")
