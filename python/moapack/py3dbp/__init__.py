"""The interface of py3dbp, with moapack's search behind it. Change the import, and a script runs.

>>> from moapack.py3dbp import Bin, Item, Packer
>>> packer = Packer()
>>> packer.add_bin(Bin("carton", 40, 30, 20, 10))
>>> packer.add_item(Item("kettle", 20, 25, 20, 1.5))
>>> packer.pack()
>>> [item.name for item in packer.bins[0].items]
['kettle']

Sizes and positions are in the order width, height, depth, and the height is vertical.
"""

from moapack.py3dbp import auxiliary_methods, constants, main
from moapack.py3dbp.main import Bin, Item, Packer

__all__ = ["Bin", "Item", "Packer", "auxiliary_methods", "constants", "main"]


def __getattr__(name: str) -> object:
    if name == "Painter":
        raise ImportError(
            "Painter belongs to a fork of py3dbp (jerry800416/3D-bin-packing), which is not"
            " supported: moapack.py3dbp has the interface of py3dbp 1.1.2. To draw a plan, use"
            " moapack.pack and Plan.save."
        )
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
