"""`functools.cached_property` without the lock that it takes in Python 3.11, which slows a batch by a tenth."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self.compute = compute

        def __get__(self, instance: Any, owner: type) -> Any:
            value = instance.__dict__[self.compute.__name__] = self.compute(instance)
            return value
