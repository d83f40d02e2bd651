"""One level's verification of the culvert, with the re-run after a cut-off wall fails."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from suimon._messages import Text, say
from suimon._units import MM
from suimon.actions import _earth as earth
from suimon.codes._clause import own_rule
from suimon.codes.river._clauses import sheet_item
from suimon.codes.road_bridge import _clauses as bridge
from suimon.loads._spread import Spread
from suimon.model import Job, StaticResponse
from suimon.results._check import Check
from suimon.results._results import Case, Table
from suimon.solvers._session import Session
from suimon.structures._kind import Context
from suimon.structures._plan import PlannedPart
from suimon.structures.culvert._checks.joints import joint_findings
from suimon.structures.culvert._checks.stability import equilibrium_checks, require_support
from suimon.structures.culvert._checks.strength import span_table, strength_checks, strengths_of
from suimon.structures.culvert._checks.working import load_table, spring_table, spring_working
from suimon.structures.culvert._input.movement import Movement
from suimon.structures.culvert._input.strata import missing
from suimon.structures.culvert._model.beam import Beam, PointLoad
from suimon.structures.culvert._model.box_section import BoxSection
from suimon.structures.culvert._model.forces import diagrams, spring_force
from suimon.structures.culvert._model.support import Support


def level2_parts(
    blank: Case,
    support: Support,
    section: BoxSection,
    movement: Movement,
    context: Context,
    added: Sequence[PointLoad] = (),
    spread: Spread | None = None,
    safety: float = 1.0,
) -> Iterator[PlannedPart]:
    """A wall that fails has loaded the culvert up to its capacity first, so both runs count.

    A combination has `added` point loads, a `spread` downwards and a factor of `safety` in bearing.
    """
    walls = support.geometry.culvert.cutoff_wall
    limits = {}
    for k, wall in enumerate(walls):
        if wall.capacity_kN is None:
            raise missing(f"cutoff_wall[{k}].capacity_kN")
        limits[k] = wall.capacity_kN
    loads = [*_point_loads(support, context), *added]
    for run in range(len(walls) + 1):
        beam = Beam(support, section, loads, movement, limits, spread)
        gone = ", ".join(str(k + 1) for k in range(len(walls)) if k not in limits)
        title = say("culvert.without_walls", walls=gone) if run else say("culvert.as_built")
        name = f"rerun{run}" if run else "built"
        if support.deep:
            name, title = f"{name}-deep", say("culvert.deep", part=title)
        part = blank.model_copy(update={"part": name, "title": title})
        require_support(beam)
        equilibrium, solvable = equilibrium_checks(beam, safety)
        if not solvable:
            update = {"checks": equilibrium, "tables": {"springs": spring_table(beam)}}
            yield PlannedPart(name, None, partial(part.model_copy, update=update))
            return
        solved = _Solved(part, beam, equilibrium, limits, context.solver)
        yield PlannedPart(name, solved.job, solved.case)
        if not solved.failed:
            return
        limits = {k: limit for k, limit in limits.items() if k not in solved.failed}


@dataclass
class _Solved:
    """A beam that is solved only when its case, or the next run's walls, are wanted."""

    part: Case
    beam: Beam
    equilibrium: list[Check]
    limits: Mapping[int, float]
    solver: Session

    @cached_property
    def job(self) -> Job:
        return self.beam.job

    @cached_property
    def response(self) -> StaticResponse:
        return self.solver.static(self.job)

    @cached_property
    def forces(self) -> dict[int, float]:
        return {k: abs(spring_force(self.response, each)) for k, each in self.beam.walls.items()}

    @cached_property
    def failed(self) -> set[int]:
        return {k for k, force in self.forces.items() if force >= self.limits[k] * (1 - 1e-9)}

    def case(self) -> Case:
        walls = _wall_table(self.beam, self.forces, self.failed)
        case = _solved_case(self.part, self.beam, self.response, walls)
        return case.model_copy(update={"checks": [*case.checks, *self.equilibrium]})


def _solved_case(part: Case, beam: Beam, response: StaticResponse, walls: Table) -> Case:
    forces, movement = diagrams(beam, response), beam.movement
    strengths = strengths_of(beam.section, forces)
    joint_checks, joints = joint_findings(beam, response)
    reductions = [station.bedding.reduction for span in beam.spans for station in span.stations]
    values = {
        "settlement_max_mm": forces.settlement.max() / MM,
        "M_sagging_kNm": max(forces.moment.max(), 0.0),
        "M_hogging_kNm": max(-forces.moment.min(), 0.0),
        "V_max_kN": np.abs(forces.shear).max(),
        "tension_max_kN": max(-forces.axial.min(), 0.0),
        "buoyancy_kN_m": max(s.bedding.buoyancy for span in beam.spans for s in span.stations),
        "DE_min": min(reductions),
        "DE_max": max(reductions),
    }
    for name in ("opening_mm", "offset_mm", "rotation_deg"):
        values[f"joint_{name}"] = max((float(str(row[name])) for row in joints), default=0.0)
    columns = {
        "span": forces.span + 1,
        "x_m": forces.x,
        "settlement_mm": forces.settlement / MM,
        "horizontal_mm": forces.horizontal / MM,
        "ground_settlement_mm": np.interp(forces.x, movement.x, movement.settlement) / MM,
        "ground_horizontal_mm": np.interp(forces.x, movement.x, movement.horizontal) / MM,
        "reaction_kN_m": forces.pressure,
        "M_kNm": forces.moment,
        "V_kN": forces.shear,
        "N_kN": forces.axial,
        "ratio": strengths.ratios.max(axis=0),
    }
    clauses = [bridge.MOMENT_CURVATURE, bridge.SHEAR, own_rule("shear_in_tension")]
    clauses += [sheet_item("24", "cutoff_walls"), earth.PASSIVE] if walls else []
    clauses += (
        [sheet_item("23", "breast_walls")] if beam.support.geometry.culvert.breast_wall else []
    )
    return part.model_copy(
        update={
            "values": {key: float(value) for key, value in values.items()},
            "checks": [*strength_checks(strengths), *joint_checks],
            "working": spring_working(beam),
            "tables": {
                "springs": spring_table(beam),
                "culvert_loads": load_table(beam),
                "cutoff_walls": walls,
                "spans": span_table(strengths),
                "joints": joints,
            },
            "clauses": clauses,
            "series": {
                "beam": {name: column.round(6).tolist() for name, column in columns.items()}
            },
            "solver_log": list(response.log),
        }
    )


def _wall_table(beam: Beam, forces: Mapping[int, float], failed: set[int]) -> Table:
    walls = beam.support.geometry.culvert.cutoff_wall
    springs = {k: beam.support.wall_spring(walls[k]) for k in forces}
    return [
        {
            "wall": k + 1,
            "x_m": walls[k].at_m,
            "wall_stiffness_kN_m": springs[k].stiffness,
            "passive_kN": springs[k].passive,
            "horizontal_kN": force,
            "wall_capacity_kN": walls[k].capacity_kN,
            "outcome": say("culvert.wall_fails" if k in failed else "culvert.wall_holds"),
        }
        for k, force in forces.items()
    ]


def _point_loads(support: Support, context: Context) -> Iterator[PointLoad]:
    geometry = support.geometry
    culvert = geometry.culvert
    for seat in culvert.pier:
        rows = context.finished[seat.name].tables.get("weights")
        if not rows:
            raise missing(f"pier ({seat.name})")
        weights = [(float(str(row["vertical_kN"])), float(str(row["along_m"]))) for row in rows]
        moment = -sum(weight * along for weight, along in weights)
        total = sum(weight for weight, _ in weights)
        yield PointLoad(say("culvert.pier_load", name=seat.name), seat.at_m, total, moment=moment)
    for k, wall in enumerate(culvert.breast_wall, 1):
        force = math.copysign(support.breast_wall_force(wall), wall.at_m - geometry.length / 2)
        above_axis = wall.height_m / 3 - geometry.height / 2
        title = say("culvert.breast_wall", number=k)
        yield PointLoad(title, wall.at_m, wall.weight_kN, force, -force * above_axis)
    for k, cutoff in enumerate(culvert.cutoff_wall, 1):
        if cutoff.weight_kN:
            yield PointLoad(say("culvert.cutoff_wall", number=k), cutoff.at_m, cutoff.weight_kN)
    for load in culvert.load:
        yield PointLoad(Text(load.name, load.name), load.at_m, load.weight_kN)
