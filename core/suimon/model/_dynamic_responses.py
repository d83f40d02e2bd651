"""What a solver gives back for a solid in motion, elastic or softening."""

from dataclasses import dataclass

from suimon._arrays import Array, Indices


@dataclass(frozen=True, kw_only=True, eq=False)
class ModalResponse:
    periods: Array
    """[mode], longest first."""
    shapes: Array
    """[mode, node, (x, y)], each of unit modal mass and of either sign."""
    effective_masses: Array
    """[mode, (x, y)], in t."""
    total_masses: Array
    """(x, y): of the whole solid with its added mass, moved as one body."""
    log: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Extreme:
    values: Array
    """[point]"""
    states: Indices
    """[point]: when each was reached."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Envelopes:
    """The extremes at the points of a `StressWatch`, static stress included, tension positive."""

    major: Extreme
    """The greatest σ1."""
    minor: Extreme
    """The least σ3."""
    shear_factor: Extreme
    """The least (c cos φ − p sin φ) / r, for Mohr's circle of centre p and radius r.

    It is negative beyond the apex of the Mohr-Coulomb lines, and is kept within ±1000.
    """


@dataclass(frozen=True, kw_only=True, eq=False)
class Snapshot:
    """The dynamic part of one state. Motions are [node, (x, y)], all relative to the ground."""

    displacements: Array
    velocities: Array
    accelerations: Array
    stresses: Array
    """[element, (σx, σy, τxy)]"""


@dataclass(frozen=True, kw_only=True, eq=False)
class ShakingResponse:
    gauges: Array
    """[state, gauge]"""
    envelopes: Envelopes | None
    """None if nothing was watched."""
    snapshots: dict[int, Snapshot]
    """By state: those asked for, and that of the strongest shaking, which the core audits."""
    method: str = "direct"
    """ "direct" or "reduced": what gave this response."""
    basis_size: int | None = None
    error_estimate: float | None = None
    """Of a reduced model, in the terms of `Shaking.tolerance`."""
    log: tuple[str, ...] = ()
    """Why a reduced model was given up, if it was."""
    reversed_envelopes: Envelopes | None = None
    """Of static less dynamic stress, which the reversed shaking gives. Without them, where they
    were asked for, the core runs that shaking too."""


@dataclass(frozen=True, kw_only=True, eq=False)
class SofteningSnapshot(Snapshot):
    """Its `stresses` are the change from the initial ones."""

    stress_rates: Array
    """[element, stress]: the secant stiffness times the rate of strain."""
    crack_widths: Array
    """[element, (least, greatest)] among the element's points, each at its widest so far."""


@dataclass(frozen=True, kw_only=True, eq=False)
class SofteningResponse:
    """As far as the analysis came. A gauge's stresses and rates are those of the snapshots."""

    gauges: Array
    """[state reached, gauge]"""
    envelopes: Envelopes | None
    snapshots: dict[int, SofteningSnapshot]
    """By state: the last reached, and as far as that, those that a `ShakingResponse` holds."""
    softened_at: Indices
    """[element]: the first state in which it had a crack, or -1."""
    stopped: str | None = None
    """Why it did not reach the last state."""
    log: tuple[str, ...] = ()

    @property
    def crack_widths(self) -> Array:
        """[element]: the greatest at any point and time."""
        return self.snapshots[len(self.gauges) - 1].crack_widths[:, 1]
