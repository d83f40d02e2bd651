"""The `[[dam.scatter]]` table."""

from typing import Annotated

from pydantic import Field

from suimon._units import MPA
from suimon.codes.dam._softening import csg_modulus
from suimon.inputs._schema import NUMERIC, Input, Name
from suimon.structures.dam._input.parts import Coordinate

MOST_SAMPLES = 100_000
ON_THE_EDGE_M = 1e-3
NO_STRENGTH_MPA = csg_modulus(0.0) / MPA
"""CSG's strength is in proportion to what its modulus has above this."""


class Scatter(Input):
    """Monte Carlo samples of a dam, with a random modulus in each element of one material."""

    name: Name
    """Of the case."""
    time_history: Name
    """Names the `[[dam.time_history]]` whose motions shake every sample."""
    scale: Annotated[float, Field(ge=0.01, le=100), NUMERIC] = 1.0
    """A further factor on those motions."""
    material: Name | None = None
    """The one that varies, wherever the dam has it. By default a trapezoid's own."""
    modulus_cov: Annotated[float, Field(ge=0.001, le=0.4), NUMERIC]
    """The modulus's standard deviation over its mean: 0.128 for 12.8 %."""
    samples: Annotated[int, Field(ge=2, le=MOST_SAMPLES), NUMERIC]
    seed: Annotated[int, Field(ge=0, lt=2**32), NUMERIC] = 1
    """With a sample's number, it fixes that sample."""
    allowed_probability: Annotated[float, Field(ge=1e-4, le=0.5), NUMERIC]
    """That a strength is exceeded anywhere in the dam. No standard gives it, so it is yours."""
    spot_checks: Annotated[int, Field(ge=1, le=100), NUMERIC] = 2
    """How many samples are repeated by direct integration, the worst among them."""
    points_m: Annotated[list[tuple[Coordinate, Coordinate]], Field(max_length=12)] = []
    """Where the statistics are tabulated. By default, at three places in the material."""
