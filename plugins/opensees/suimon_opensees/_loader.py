"""Importing OpenSeesPy on a machine that has no BLAS of its own."""

import ctypes
import importlib.util
from pathlib import Path
from typing import Any


def import_opensees() -> Any:
    # The Linux wheel of 3.7.1.2 ships a BLAS, but its LAPACK looks for one only in the system.
    wheel = importlib.util.find_spec("openseespylinux")
    if wheel is not None and wheel.origin is not None:
        for name in ("libquadmath.so.0", "libblas.so.3"):
            library = Path(wheel.origin).parent / "lib" / name
            if library.exists():
                ctypes.CDLL(str(library))
    import openseespy.opensees as ops

    return ops
