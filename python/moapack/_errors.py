"""Exceptions and warnings."""

import inspect
import json
import warnings
from collections.abc import Iterable
from typing import Any


class Error(Exception):
    """Any error of moapack. Its message is one line with the place and the cause.

    Attributes:
        code: Its kind, such as "no_container" or "limit", which stays the same between releases.
        remedies: What can be done: each an "action" in words, and the "options" that do it.
    """

    def __init__(self, *args: object) -> None:
        # The native side adds the finding, as JSON.
        data = json.loads(args[1]) if len(args) == 2 and isinstance(args[1], bytes) else {}
        super().__init__(*args[: 1 if data else None])
        self.code: str = data.get("code", "general")
        self.remedies: list[dict[str, Any]] = data.get("remedies", [])


class InputError(Error, ValueError):
    """The input or an option is at fault."""


class InvalidPlanError(InputError):
    """A plan breaks a rule, and so is neither shown nor saved. `verify` lists its faults."""


class OutputError(InputError, OSError):
    """A file cannot be written."""


class PluginError(Error):
    """A plugin did not load, or a part broke the rules of its slot."""


class MoapackWarning(UserWarning):
    """The result stands, but may not be what was meant."""


class ReadWarning(MoapackWarning):
    """Something in a packing list may have been misread, or was passed over."""


def warn(lines: Iterable[str], category: type[MoapackWarning] = MoapackWarning) -> None:
    """Gives each line as a warning about the first caller outside the package."""
    for line in lines:
        level, frame = 1, inspect.currentframe()
        while frame and str(frame.f_globals.get("__name__")).startswith("moapack."):
            level, frame = level + 1, frame.f_back
        warnings.warn(line, category, stacklevel=level)
