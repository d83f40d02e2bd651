"""The extreme stresses that are checked: in each element, and along each stretch of the faces."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from suimon._arrays import Array, Indices, Mask
from suimon.codes.dam._strength import (
    LARGEST_FACTOR,
    Strengths,
    biaxial_line,
    principal_stresses,
    shear_friction_factor,
)
from suimon.model._dynamic_responses import Envelopes, Extreme
from suimon.model._dynamics import StressWatch
from suimon.structures.dam._checks.resolution import StressErrors
from suimon.structures.dam._model.faces import Faces
from suimon.structures.dam._model.models import DamModels

# So many stresses at a time stay in the processor's cache.
_TILE = 32_768
# The most that a Mohr-Coulomb factor near 1 loses for each share that its stresses gain.
_STEEPEST = 2.5


@dataclass(frozen=True, eq=False)
class Peaks:
    """Over the points of `Places`. A factor is LARGEST_FACTOR where a strength is not known."""

    major: Extreme
    minor: Extreme
    shear: Extreme
    biaxial: Extreme
    loadings: Array
    """[(shear, biaxial), point]: the stress over the multiple of it that has a factor of 1."""
    checked: Mask


class Places:
    """Each of the dam's elements, and then each stretch of its faces."""

    def __init__(self, models: DamModels) -> None:
        self.mesh, self.strengths = models.mesh.body, models.strengths
        self.faces = Faces(models)
        self.errors = StressErrors(self.faces, models)
        self.elements = self.errors.elements
        self.zones = self.mesh.zones[self.elements]
        self._count = len(self.mesh.elements)

    def watch(self, static_stresses: Array) -> StressWatch:
        """The biaxial line is a second Mohr-Coulomb criterion, so its points are watched twice."""
        lines = np.hstack([self._shear[:, : self._count], self._biaxial[:, self._again]])
        return StressWatch(
            points=tuple((k,) for k in (*range(self._count), *self._again.tolist())),
            static_stresses=static_stresses,
            cohesions=lines[0],
            friction_angles=lines[1],
        )

    def peaks_of(
        self,
        envelopes: Envelopes,
        static: Array,
        gauges: Array,
        sign: int = 1,
        softened: Mask | None = None,
    ) -> Peaks:
        """`gauges` are the readings of `faces.gauges`, added to `static` with `sign`."""
        count, factors = self._count, envelopes.shear_factor
        values, states = np.full(count, LARGEST_FACTOR), np.zeros(count, np.intp)
        values[self._again], states[self._again] = factors.values[count:], factors.states[count:]
        inside = envelopes.major, envelopes.minor, factors, Extreme(values=values, states=states)
        lines = np.array([self._shear, self._biaxial])
        on_faces, loadings = extremes_on(self.faces, static, gauges, sign, lines[..., count:])
        major, minor, shear, biaxial = (
            Extreme(
                values=np.append(first.values[:count], second.values),
                states=np.append(first.states[:count], second.states),
            )
            for first, second in zip(inside, on_faces, strict=True)
        )
        known = lines[:, 0] > 0
        shear.values[~known[0]] = biaxial.values[~known[1]] = LARGEST_FACTOR
        within = loading_of(
            np.array([shear.values[:count], biaxial.values[:count]]),
            (major.values[:count], minor.values[:count]),
            lines[..., :count],
        )
        loadings = np.hstack([within, loadings]) * known
        return Peaks(major, minor, shear, biaxial, loadings, self._checked(softened))

    def peaks_at_rest(self, stresses: Array) -> Peaks:
        watch = self.watch(stresses)
        major, minor = principal_stresses(stresses[np.ravel(watch.points)])
        factors = shear_friction_factor(major, minor, watch.cohesions, watch.friction_angles)
        states = np.zeros(len(major), np.intp)
        extremes = [Extreme(values=values, states=states) for values in (major, minor, factors)]
        envelopes = Envelopes(major=extremes[0], minor=extremes[1], shear_factor=extremes[2])
        return self.peaks_of(envelopes, stresses, np.zeros((1, 3 * len(self.faces.stretches))))

    @cached_property
    def uniaxial_limits(self) -> Array:
        """[(ft, fc, the tension on each Mohr-Coulomb line), point], infinite where not known."""
        strengths = self._lines(lambda s: (s.tensile or 0.0, s.compressive or 0.0))
        lines = [2 * c * np.cos(a) / (1 + np.sin(a)) for c, a in (self._shear, self._biaxial)]
        limits = np.vstack([strengths, *lines])
        return np.where(limits > 0, limits, np.inf)

    def _checked(self, softened: Mask | None) -> Mask:
        """No slope can be fitted across a crack, so there the elements speak for themselves."""
        stand_ins, sound = self.faces.stand_ins, np.ones(len(self.faces.stretches), dtype=bool)
        if softened is not None:
            sound = ~self.faces.drawing_on(softened)
        return np.append((stand_ins < 0) | ~sound[stand_ins], sound)

    @cached_property
    def _again(self) -> Indices:
        return np.flatnonzero(self._biaxial[0, : self._count])

    @cached_property
    def _shear(self) -> Array:
        return self._lines(lambda s: (s.shear or 0.0, s.friction_angle or 0.0))

    @cached_property
    def _biaxial(self) -> Array:
        return self._lines(
            lambda s: (
                biaxial_line(s.compressive, s.tensile) if s.compressive and s.tensile else (0, 0)
            )
        )

    def _lines(self, line_of: Callable[[Strengths], tuple[float, float]]) -> Array:
        """[(cohesion, angle), point], with no cohesion where it is not known."""
        return np.array([line_of(each) for each in self.strengths], dtype=float)[self.zones].T


def loading_of(factors: Array, envelope: tuple[Array, Array], lines: Array) -> Array:
    """Where the stress at the least factor is not known. It errs towards 1, and so to doubt."""
    return np.clip(1 + (1 - factors) / _STEEPEST, 0.0, _loading(*envelope, lines))


def _loading(major: Array, minor: Array, lines: Array) -> Array:
    acting = np.maximum(major - minor + (major + minor) * np.sin(lines[:, 1]), 0.0) / 2
    holds = lines[:, 0] * np.cos(lines[:, 1])
    return np.asarray(np.divide(acting, holds, out=np.zeros_like(acting), where=holds > 0))


def extremes_on(
    faces: Faces, static: Array, gauges: Array, sign: int, lines: Array
) -> tuple[list[Extreme], Array]:
    """σ1, σ3 and the factor on each of `lines`, and then `Peaks.loadings`.

    `lines` are [line, (cohesion, angle), stretch].
    """
    count = len(faces.stretches)
    at_rest, dynamic = (
        faces.weights @ static[: len(faces.body.elements)],
        gauges.reshape(-1, count, 3),
    )
    holds, sines = lines[:, 0] * np.cos(lines[:, 1]), np.sin(lines[:, 1])
    states, width = np.zeros((2 + len(lines), count), np.intp), max(_TILE // len(gauges), 1)
    for start in range(0, count, width):
        tile = slice(start, start + width)
        totals = sign * np.ascontiguousarray(dynamic[:, tile].T, np.float32)
        totals += at_rest[tile].T[..., None].astype(np.float32)
        x, y, shear = totals
        centre, radius = (x + y) / 2, np.sqrt((x - y) ** 2 / 4 + shear**2 + 1e-18)
        states[:2, tile] = (centre + radius).argmax(axis=1), (centre - radius).argmin(axis=1)
        for k, (hold, sine) in enumerate(
            np.stack([holds[:, tile], sines[:, tile]], 1, dtype=np.float32)
        ):
            states[2 + k, tile] = ((hold[:, None] - centre * sine[:, None]) / radius).argmin(axis=1)
    major, minor = principal_stresses(at_rest + sign * dynamic[states, np.arange(count)])
    factors = shear_friction_factor(major[2:], minor[2:], lines[:, 0], lines[:, 1])
    loadings = _loading(major[2:], minor[2:], lines)
    found = zip([major[0], minor[1], *factors], states, strict=True)
    return [Extreme(values=values, states=when) for values, when in found], loadings
