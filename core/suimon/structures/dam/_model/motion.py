"""The motion that is wanted at the dam's base, and the limits of a model that is to carry it."""

import math
from collections.abc import Mapping

import numpy as np

from suimon._arrays import Array
from suimon._messages import say
from suimon._units import MPA
from suimon.model._quads import shear_modulus_of
from suimon.motions._prepared import PreparedMotion
from suimon.results._unfinished import OutsideMethodError
from suimon.structures.dam._input.cracking import reversals_of
from suimon.structures.dam._input.dam import TimeHistory
from suimon.structures.dam._model.models import TONNE, DamModels

MOST_STEPS = 200_000
_STEPS_IN_A_PERIOD = 20
_MOST_SUBSTEPS = 20
_ELEMENTS_IN_A_WAVE = 8


def base_motion(
    history: TimeHistory, reversal: str, motions: Mapping[str, PreparedMotion], first_period: float
) -> tuple[Array, float]:
    """[state, (x, y)] and the step. The shorter record is followed by rest."""
    records = [motions[name].record for name in (history.horizontal, history.vertical) if name]
    finest = min(record.step for record in records)
    enough = math.ceil(finest * _STEPS_IN_A_PERIOD / first_period)
    step = finest / (history.substeps or min(enough, _MOST_SUBSTEPS))
    steps = round(max(record.duration for record in records) / step)
    if steps > MOST_STEPS:
        raise OutsideMethodError(say("dam.too_many_steps", steps=steps, most=MOST_STEPS))
    times, accelerations = np.arange(steps + 1) * step, np.zeros((steps + 1, 2))
    for k, record in enumerate(records):
        ended = np.append(record.times, record.duration + record.step)
        accelerations[:, k] = np.interp(times, ended, np.append(record.accelerations, 0.0))
    accelerations[0] = 0.0
    signs = np.array([-1 if axis in reversal else 1 for axis in "HV"])
    if points_down(history, motions):
        signs[1] *= -1
    return history.scale * signs * accelerations, step


def reversals(history: TimeHistory) -> list[str]:
    """What follows the history's name in each of its cases."""
    return reversals_of(history.both_ways, history.vertical)


def points_down(history: TimeHistory, motions: Mapping[str, PreparedMotion]) -> bool:
    name = motions[history.vertical].source.name if history.vertical else ""
    return name.upper().strip("-") in ("DWN", "DOWN")


def highest_frequency_in_rock(models: DamModels) -> float:
    """Of the shear waves that the rock's mesh can carry."""
    rock, size = models.zone_materials[-1], models.mesh.section.regions[-1].mesh_size
    shear_modulus = shear_modulus_of((rock.dynamic_E_MPa or rock.E_MPa) * MPA, rock.poisson)
    return math.sqrt(shear_modulus / (rock.density_kg_m3 / TONNE)) / (_ELEMENTS_IN_A_WAVE * size)
