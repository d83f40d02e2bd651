"""The figures of docs/spillway.md. It ends with 1 if one misses its limit.

Run `python validation/spillway.py [NAME ...]`, of series, mesh, shear, panels, comparison, causes
and solvers; with no name, all. `solvers` takes OpenSeesPy several minutes.
"""

from contextlib import closing
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

import suimon
from choice import by_name, run_chosen
from suimon._loading import resolve
from suimon.model.space import SpaceMass
from suimon.solvers._session import Session
from suimon.structures.spillway import Spillway, TimeHistory
from suimon.structures.spillway._checks.survey import survey_rest, survey_shaking
from suimon.structures.spillway._checks.unit_cases import centre_line
from suimon.structures.spillway._input.outline import Outline
from suimon.structures.spillway._input.parts import VARIANTS
from suimon.structures.spillway._model.coupled import (
    CoupledBlock,
    drive_from,
    reference_of,
    shake_whole,
)
from suimon.structures.spillway._model.drive import from_records, records
from suimon.structures.spillway._model.frame import GateFrame
from suimon.structures.spillway._model.models import GateModels
from suimon.structures.spillway._model.modes import find_modes
from suimon.structures.spillway._model.reservoir import BayReservoir
from suimon.structures.spillway._model.variants import model_of, shake
from suimon.structures.spillway._model.water import WaterOnSkin

PROJECT = suimon.load(Path(__file__).parent.parent / "examples" / "spillway-gate.toml")
GATE = PROJECT.spillway[0]


def models_of(solver: str = "scipy", split: int = 1) -> GateModels:
    return GateModels(Outline(GATE), Session(solver, 3600), split)


def changed(**changes: Any) -> Spillway:
    return Spillway.model_validate(GATE.model_dump() | changes)


def series() -> bool:
    """The example as a flat leaf, flush with an upright face."""
    bay = GATE.bay.model_dump() | {"setback_m": 0, "upstream_slope": 0}
    outline, misses = Outline(changed(radial=None, arm=None, bay=bay)), []
    for split in (1, 2, 4):
        water = WaterOnSkin(GateFrame(outline), BayReservoir(outline, split))
        line = centre_line(water)
        errors = line["p1_kPa"] + line["p2_kPa"] - line["series_kPa"]
        misses.append(np.abs(errors).max() / line["series_kPa"].max())
        resultant = (water.f1 + water.f2).sum() / water.westergaard.sum() - 1
        print(f"{water.reservoir.nodes} nodes: pressure {misses[-1]:.3%}, force {resultant:+.3%}")
    matrix = models_of().water.matrix
    skew, squares = np.abs(matrix - matrix.T).max() / matrix.max(), np.linalg.eigvalsh(matrix)
    print(f"added mass: asymmetry {skew:.1e}, eigenvalues {squares[0]:.2e} to {squares[-1]:.3g} t")
    return bool(0.01 > misses[0] > misses[1] > misses[2] and skew < 1e-10 and squares[0] > 0)


def mesh() -> bool:
    """The allowance from the first halving must cover what the second shows."""
    rows = []
    for split in (1, 2, 4):
        models = models_of(split=split)
        rows.append([check.ratio or 0.0 for check in survey_rest(models.frame, models.rest).checks])
        hertz = 1 / models.modes("full").main_period
        print(f"{len(models.frame.nodes)} nodes: {hertz:.3f} Hz,", np.round(rows[-1], 3))
    given, finer, finest = np.array(rows)
    print(f"greatest change of a static ratio: {np.abs(finest - given).max():.3f}")
    return bool((finest <= given + 2 * np.maximum(finer - given, 0) + 0.002).all())


def shear() -> bool:
    """The skin's stiffness in transverse shear stands for zero, so no result may turn on it."""
    rows, skin = [], models_of().frame.model.shells
    assert skin is not None
    for each in (5 / 6, skin.shear_factor, skin.shear_factor / 10):
        models = models_of()
        models.frame.model = replace(models.frame.model, shells=replace(skin, shear_factor=each))
        rows.append([check.ratio or 0.0 for check in survey_rest(models.frame, models.rest).checks])
        hertz = 1 / models.modes("full").main_period
        print(f"shear factor {each:.2g}: {hertz:.3f} Hz,", np.round(rows[-1], 3))
    usual, given, less = np.array(rows)
    change = np.abs(less / given - 1).max()
    print(f"a tenth changes a ratio by {change:.2%}; 5/6 by {(usual / given - 1).min():.0%}")
    return bool(change < 0.005)


def panels() -> bool:
    """Water on every node of a skin with eight elements to a panel, against water on stiffeners."""

    class Resolved(Outline):
        strips = 8

    outline = Resolved(GATE)
    models = GateModels(outline, Session("scipy", 3600))
    frame, reservoir = models.frame, models.water.reservoir
    flux = reservoir.skin_flux(frame.ys, frame.zs)
    wet = np.flatnonzero(flux.sum(axis=0))
    masses = flux[:, wet].T @ reservoir.pressures(flux[:, wet].toarray())
    normals = np.repeat(frame.row_normals, len(frame.zs), axis=0)[wet]
    assert frame.model.shells is not None
    model = replace(frame.model, added_mass=SpaceMass(nodes=wet, normals=normals, masses=masses))
    # The usual factor, at which the panels bend as they should; in both, so that only they differ.
    skin = replace(frame.model.shells, shear_factor=5 / 6)
    stiff = replace(model_of(models.water, "full"), shells=skin)
    periods = [
        find_modes(m, models.solver).main_period for m in (replace(model, shells=skin), stiff)
    ]
    shift = periods[0] / periods[1] - 1
    print(f"bulging panels lengthen the main period by {shift:.2%}")
    return 0 < shift < 0.05


def comparison() -> bool:
    case = suimon.run(PROJECT).structure(GATE.name).case("coupled")
    for name in ("spillway_variants", "spillway_errors"):
        print(*case.tables[name][0], sep=" | ")
        for row in case.tables[name]:
            print(*(f"{v:.4g}" if isinstance(v, float) else v for v in row.values()), sep=" | ")
    print(f"estimated shift from the panels: {case.values['panel_shift_percent']:.2f} %")
    return case.verdict == "OK"


def causes() -> bool:
    """Take away, in turn, each thing that parts the study's method from the coupled model."""
    models, concrete = models_of(), PROJECT.material["concrete"]
    water, alone, misses = models.water, models.modes("full"), dict[tuple[str, str], float]()
    motions = resolve(PROJECT).motions
    step, ground = records(GATE.time_history[-1], ["rock"], motions, alone.main_period)
    for dam, modulus in (("as given", concrete.E_MPa), ("all but rigid", 1e6)):
        block = CoupledBlock(water, concrete.model_copy(update={"E_MPa": modulus}))
        reference = reference_of(block, alone, models.solver)
        whole = shake_whole(reference, ground[:, 0], step, models.solver)
        drive = drive_from(block, whole)
        forces = water.forces(water.reservoir.wall_flux(drive.walls) @ drive.shapes.T)
        # The acceleration at which f2 has the resultant that the whole face really gives.
        fair = drive.factors @ (water.downstream @ forces) / (water.downstream @ water.f2)
        excess = np.linalg.norm(drive.point) / np.linalg.norm(fair)
        print(f"dam {dam}: f2 from the sill is {excess:.2f} times the face's")
        drives = {dam: drive, f"{dam}, with the face's f2": replace(drive, point=fair)}
        for (name, each), variant in product(drives.items(), VARIANTS[2:4]):
            centre = shake(water, variant, models.damping(variant), each, models.solver).centre
            peak = np.abs(centre).max() / np.abs(whole.centre).max() - 1
            wave = float(np.linalg.norm(centre - whole.centre) / np.linalg.norm(whole.centre))
            misses[name, variant] = wave
            print(f"{name}, {variant}: peak {peak:+.0%}, waveform {wave:.0%}", flush=True)
    return misses["all but rigid", "full"] < misses["as given", "full"]


def solvers() -> bool:
    """The example's gate, with the first 5 s of its motion at the trunnions."""
    history, answers = TimeHistory(name="rock", motion="rock", substeps=4), dict[Any, Any]()
    drive = from_records(history, resolve(PROJECT).motions, 0.07)
    drive = replace(drive, support=drive.support[:2001], point=drive.point[:2001])
    for name in ("scipy", "opensees"):
        models = models_of(name)
        with closing(models.solver):
            for variant in VARIANTS[:3]:
                run = shake(models.water, variant, models.damping(variant), drive, models.solver)
                survey = survey_shaking(run, models.rest)
                demands = [*(check.demand for check in survey.checks), *survey.greatest[:, 3]]
                print(
                    name, variant, f"{run.seconds:.1f} s, {len(run.motions) - 1} shapes", flush=True
                )
                answers[name, variant] = models.modes(variant).periods[:8], demands, run.centre
    misses = []
    for variant in VARIANTS[:3]:
        ours, theirs = answers["scipy", variant], answers["opensees", variant]
        row = [np.abs(np.divide(a, b) - 1).max() for a, b in zip(ours[:2], theirs[:2], strict=True)]
        row.append(np.abs(ours[2] - theirs[2]).max() / np.abs(ours[2]).max())
        print(variant, "periods {:.4%}, demands {:.4%}, centre {:.4%}".format(*row))
        misses += row
    return bool(max(misses) < 0.01)


if __name__ == "__main__":
    run_chosen(by_name(series, mesh, shear, panels, comparison, causes, solvers))
