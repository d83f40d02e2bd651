"""The cases that only report: the pressures of a unit acceleration, and the natural modes."""

from suimon._arrays import Array
from suimon._messages import say
from suimon.codes._clause import own_rule
from suimon.results._results import Case, Table
from suimon.results._series import series
from suimon.structures.spillway._model.models import GateModels
from suimon.structures.spillway._model.modes import GateModes
from suimon.structures.spillway._model.reservoir import series_pressure
from suimon.structures.spillway._model.water import WaterOnSkin

RESERVOIR, MODAL = "reservoir", "modal"
_MOST_LISTED = 3


def reservoir_case(models: GateModels) -> Case:
    water, profile = models.water, centre_line(models.water)
    masses, finer = _masses(water), _masses(models.finer.water)
    rows: Table = [
        {
            "spillway_mesh": say(f"spillway.{mesh}_mesh"),
            "spillway_fluid_nodes": each.reservoir.nodes,
            **{f"spillway_{key}": value for key, value in totals.items()},
        }
        for mesh, each, totals in (("given", water, masses), ("finer", models.finer.water, finer))
    ]
    return Case(
        name=RESERVOIR,
        title=say("spillway.reservoir"),
        values={"fluid_nodes": water.reservoir.nodes, **masses},
        tables={"spillway_masses": rows},
        series={"pressure": series(profile)},
        clauses=[own_rule("spillway_fluid")],
        notes=[say("spillway_note.reservoir")],
    )


def centre_line(water: WaterOnSkin) -> dict[str, Array]:
    """Up the middle of the skin, in kPa for 1 m/s²."""
    reservoir, outline = water.reservoir, water.frame.outline
    heights, middle = reservoir.grid.bay_ys, len(reservoir.grid.bay_zs) // 2
    p1, p2 = (reservoir.on_skin(each)[:, middle] for each in water.unit_pressures.T)
    return {
        "height_m": heights - outline.sill,
        "p1_kPa": p1,
        "p2_kPa": p2,
        "series_kPa": series_pressure(outline.surface, heights),
        "set_back_series_kPa": water.set_back_series(heights),
    }


def _masses(water: WaterOnSkin) -> dict[str, float]:
    """The resultants along the flow, over the acceleration."""
    forces = {"p1_t": water.f1, "p2_t": water.f2, "westergaard_t": water.westergaard}
    return {key: float(force @ water.downstream) for key, force in forces.items()}


def modes_by_variant(models: GateModels) -> dict[str, GateModes]:
    # With the water as a load, the gate vibrates as it does when dry.
    dry = models.modes("westergaard_load")
    return {"dry": dry} | {variant: models.modes(variant) for variant in models.variants}


def modal_case(models: GateModels) -> Case:
    found, rows = modes_by_variant(models), Table()
    for name, modes in found.items():
        largest = sorted(modes.significant, key=modes.shares.__getitem__)[-_MOST_LISTED:]
        rows += [
            {
                "spillway_variant": say(f"spillway_variant.{name}"),
                "spillway_mode": k + 1,
                "spillway_frequency_Hz": 1 / float(modes.periods[k]),
                "spillway_share_percent": round(100 * float(modes.shares[k]), 1),
            }
            for k in sorted(largest)
        ]
    periods = found[models.governing].periods[:8].tolist()
    return Case(
        name=MODAL,
        title=say("spillway.modal"),
        part=models.governing,
        values={"variant": models.governing, "periods_s": periods}
        | {f"{name}_frequency_Hz": 1 / modes.main_period for name, modes in found.items()},
        tables={"spillway_modes": rows},
        notes=[say("spillway_note.modes")],
    )
