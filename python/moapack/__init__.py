"""moapack loads boxes into containers.

>>> import moapack
>>> van = moapack.Container("van", 400, 200, 200)
>>> crates = moapack.Item("crate", 100, 100, 100, quantity=12)
>>> plan = moapack.pack(moapack.Problem([van], [crates]))
>>> plan.fill, moapack.verify(plan)
(0.75, [])

`moapack.parts` has what a placement, a constraint or an objective in Python works with.
`moapack.gym` has a Gymnasium environment, and `moapack.py3dbp` the interface of py3dbp.
"""

from moapack import parts
from moapack._compare import Comparison, StudyProgress, compare
from moapack._each import Parcels, pack_each
from moapack._errors import (
    Error,
    InputError,
    InvalidPlanError,
    MoapackWarning,
    OutputError,
    PluginError,
    ReadWarning,
)
from moapack._model import (
    Axle,
    Band,
    Container,
    Door,
    FixedBox,
    Item,
    Obstacle,
    Pallet,
    Problem,
    Rules,
    Tariff,
    Units,
)
from moapack._native import VERSION as __version__
from moapack._pack import Progress, pack
from moapack._plan import LoadedContainer, PlacedBox, Plan, Spare, Unplaced, read_plan
from moapack._read import read
from moapack._trace import Trace
from moapack._verify import Fault, verify
from moapack.parts import Constraint, Objective, Placement

__all__ = [
    "Axle",
    "Band",
    "Comparison",
    "Constraint",
    "Container",
    "Door",
    "Error",
    "Fault",
    "FixedBox",
    "InputError",
    "InvalidPlanError",
    "Item",
    "LoadedContainer",
    "MoapackWarning",
    "Objective",
    "Obstacle",
    "OutputError",
    "Pallet",
    "Parcels",
    "PlacedBox",
    "Placement",
    "Plan",
    "PluginError",
    "Problem",
    "Progress",
    "ReadWarning",
    "Rules",
    "Spare",
    "StudyProgress",
    "Tariff",
    "Trace",
    "Units",
    "Unplaced",
    "__version__",
    "compare",
    "pack",
    "pack_each",
    "parts",
    "read",
    "read_plan",
    "verify",
]
