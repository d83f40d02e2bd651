"""The dam as built and filled, which is also where every earthquake starts from."""

from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon._units import MM, MPA
from suimon.codes.dam import _clauses as clauses
from suimon.model import SolidResponse
from suimon.results._outcome import Outcome, case_of
from suimon.results._results import Case
from suimon.structures._kind import Context
from suimon.structures.dam._checks.peaks import Places
from suimon.structures.dam._checks.stability import check_overturning, check_sliding
from suimon.structures.dam._checks.stresses import check_stresses, stress_columns
from suimon.structures.dam._checks.summary import uses_strength_ratios
from suimon.structures.dam._checks.thin_parts import incomplete_if_mesh_too_coarse
from suimon.structures.dam._model.base import Base
from suimon.structures.dam._model.fields import field_series
from suimon.structures.dam._model.models import DamModels

NAME = "static"


@dataclass(frozen=True, eq=False)
class AtRest:
    case: Case
    stresses: Array
    base: Base


def build_and_fill(models: DamModels, places: Places, context: Context) -> AtRest:
    mesh, stability = models.mesh, models.dam.stability
    response = context.solver.solve(models.staged(), SolidResponse)
    stresses, moved = response.stresses[-1], response.displacements[-1] / MM
    thrust, lift = models.water_forces.sum(axis=0).tolist()
    _, normal, shear = stresses[mesh.base_elements].T
    base = Base(
        mesh, np.array([thrust]), np.array([models.weight - lift]), normal[None], shear[None]
    )
    peaks = places.peaks_at_rest(stresses)
    names = "sigma_x_MPa", "sigma_y_MPa", "tau_xy_MPa"
    loads = {
        "weight_kN_m": models.weight,
        "water_thrust_kN_m": thrust,
        "water_weight_kN_m": 0.0 - lift,
        "uplift_kN_m": base.uplift,
        "reaction_x_kN_m": float(response.reactions[-1, :, 0].sum()),
        "reaction_y_kN_m": float(response.reactions[-1, :, 1].sum()),
    }
    state = Outcome(
        values={**loads},
        tables={"dam_loads": [{f"dam_{key}": round(value, 1) for key, value in loads.items()}]},
        clauses=[clauses.ANALYSIS, clauses.STATICS],
        series=field_series(
            mesh,
            {"displacement_mm_x": moved[:, 0], "displacement_mm_y": moved[:, 1]},
            stress_columns(peaks) | dict(zip(names, stresses.T / MPA, strict=True)),
        ),
    )
    strength = incomplete_if_mesh_too_coarse(mesh.section, check_stresses(places, peaks, None))
    if uses_strength_ratios(models):
        strength.clauses.append(clauses.STRENGTH_RATIOS)
    if any(material.E_from_strength for material in models.zone_materials):
        state.clauses.append(clauses.CSG_MODULUS)
    sliding = check_sliding(base, stability.static_sliding_factor)
    # A dam that is described only for its periods gets no verdict from a default limit.
    limit = stability.static_base_tension_m
    if limit is None and (strength.checks or sliding.checks):
        limit = 0.0
    overturning = check_overturning(base, limit)
    outcomes = [state, strength, overturning, sliding]
    return AtRest(case_of(NAME, say("dam.static"), outcomes, response.log), stresses, base)
