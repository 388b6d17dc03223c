"""The array types that the stages pass around."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]


def ints(size: int, fill: int = 0) -> Ints:
    """A new array. Zeros are free until touched, so a stack sized for the worst case is cheap."""
    return np.full(size, fill, np.int32) if fill else np.zeros(size, np.int32)
