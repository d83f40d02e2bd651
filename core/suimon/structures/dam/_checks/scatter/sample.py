"""One sample: built in lifts, filled and shaken with its own moduli."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from suimon._arrays import Array, Indices
from suimon.codes.dam._strength import LARGEST_FACTOR, biaxial_line, safety_factor
from suimon.model import (
    Elastic,
    Job,
    PlaneSolid,
    Shaking,
    SolidResponse,
    StressWatch,
)
from suimon.solvers._session import Session
from suimon.structures.dam._checks.peaks import Places, extremes_on, loading_of
from suimon.structures.dam._checks.resolution import Estimate
from suimon.structures.dam._checks.scatter.shaking import Earthquake
from suimon.structures.dam._model.models import DamModels
from suimon.structures.dam._model.senses import solve_senses
from suimon.structures.dam._model.variation import Draw

CRITERIA = "tension", "compression", "biaxial"
Method = Literal["auto", "direct"]


@dataclass(frozen=True, eq=False)
class Sample:
    """The last axis of each array is the dam's element.

    One on a face shows the face's stress if that is worse, and one at a singular corner the mean.
    """

    stresses: Array
    """The greatest σ1 and the least σ3."""
    factors: Array
    """For each of the CRITERIA. LARGEST_FACTOR where there is no such stress, or no strength."""
    strengths: Array
    """As multiples of the material's."""
    reduced: bool
    loading: Estimate | None = None
    """The greatest stress, in per cent of that which would just reach a strength."""


class Sampler:
    def __init__(self, models: DamModels, earthquake: Earthquake, solver: Session) -> None:
        self._staged, self._earthquake, self._solver = models.staged(), earthquake, solver
        body, self._places = models.mesh.body, Places(models)
        self._points = tuple((k,) for k in range(len(body.elements)))
        by_zone = [
            (
                s.tensile or 0.0,
                min(s.elastic_range or np.inf, s.compressive or 0.0),
                *(
                    biaxial_line(s.compressive, s.tensile)
                    if s.compressive and s.tensile
                    else (0, 0)
                ),
            )
            for s in models.strengths
        ]
        table = np.array(by_zone, dtype=float)[body.zones].T
        self.limits: Array = table[:3]
        """[criterion, element]: the mean strength, or zero where it is not known."""
        self._angles = table[3]

    def jobs(self, draw: Draw) -> list[Job]:
        """The time histories, which start from a static analysis that is run here."""
        static, model = self._staged.model, self._earthquake.model
        assert isinstance(static, PlaneSolid)
        varied = _varied(static, draw.moduli)
        built = self._solver.solve(replace(self._staged, model=varied), SolidResponse)
        watch = StressWatch(
            points=self._points,
            static_stresses=built.stresses[-1],
            cohesions=self.limits[2] * draw.strengths,
            friction_angles=self._angles,
        )
        same = np.array_equal(static._elasticity, model.solid._elasticity)
        materials = (varied if same else _varied(model.solid, draw.moduli)).materials
        model = replace(model, solid=replace(model.solid, materials=materials))
        return [
            Job(model=model, analysis=replace(each, watch=watch, gauges=self._places.faces.gauges))
            for each in self._earthquake.shakings
        ]

    def analyse(self, draw: Draw, method: Method = "auto") -> Sample:
        faces, points = self._places.faces, self._places.elements
        strengths = draw.strengths[points]
        limits, count = self.limits[:, points] * strengths, len(self._points)
        line = np.array([[limits[2], self._angles[points]]])
        lows, biaxial, reduced = np.full((3, len(points)), np.inf), np.zeros(len(points)), False
        for job in self.jobs(draw):
            assert isinstance(job.analysis, Shaking)
            assert job.analysis.watch is not None
            static = job.analysis.watch.static_stresses
            asked = replace(job, analysis=replace(job.analysis, method=method))
            response, envelopes = solve_senses(asked, self._earthquake.both_ways, self._solver)
            for sign, found in zip((1, -1), envelopes, strict=False):
                on_faces, loadings = extremes_on(
                    faces, static, response.gauges, sign, line[..., count:]
                )
                pairs = zip((found.major, found.minor, found.shear_factor), on_faces, strict=True)
                major, minor, factor = (np.append(a.values, b.values) for a, b in pairs)
                lows = np.minimum(lows, [-major, minor, factor])
                within = loading_of(
                    factor[:count], (major[:count], minor[:count]), line[..., :count]
                )
                biaxial = np.maximum(biaxial, np.append(within, loadings))
            reduced |= response.method != "direct"
        uniaxial = safety_factor(limits[:2], np.minimum(lows[:2], 0.0))
        factors = np.where(limits > 0, np.vstack([uniaxial, lows[2]]), LARGEST_FACTOR)
        ratios = np.maximum(1 / factors[:2].min(axis=0), biaxial * (limits[2] > 0))
        swings = -lows[:2].sum(axis=0) / 2 / np.where(limits[0] > 0, limits[0], np.inf)
        checked = np.append(faces.stand_ins < 0, np.ones(len(faces.stretches)))
        shown = self._shown(np.vstack([lows[:2], factors]))
        loading = self._places.errors.estimate(ratios * checked, swings * checked)
        return Sample(shown[:2] * [[-1], [1]], shown[2:], strengths[self._own], reduced, loading)

    @cached_property
    def _own(self) -> Indices:
        """[element]: its point, or that of the stretch that stands in for it."""
        stand_ins, count = self._places.faces.stand_ins, len(self._points)
        return np.where(stand_ins < 0, np.arange(count), count + stand_ins)

    def _shown(self, lows: Array) -> Array:
        """From [row, point] to [row, element], where less is worse."""
        shown = lows[:, self._own]
        np.minimum.at(shown.T, self._places.faces.elements, lows[:, len(self._points) :].T)
        return shown


def _varied(solid: PlaneSolid, ratios: Array) -> PlaneSolid:
    """The dam's elements come first, so the rock's stay as they are."""
    materials = [
        each if ratio == 1 else Elastic(modulus=each.modulus * ratio, poisson=each.poisson)
        for each, ratio in zip(solid.materials, ratios.tolist(), strict=False)
    ]
    return replace(solid, materials=(*materials, *solid.materials[len(materials) :]))
