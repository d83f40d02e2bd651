"""The mesher, the plane solid in OpenSeesPy, and the audit of its response."""

import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest

from suimon.model import Elastic, Job, NodalLoad, PlaneSolid, SolidResponse, Stage, StagedStatic
from suimon.model._mesher import OUTSIDE, grid_of, mesh_of
from suimon.model._quads import areas_and_centroids
from suimon.solvers import SolverError
from suimon.solvers._audit import audit
from suimon.solvers._session import Session

E, GAMMA = 10_000.0, 18.0


@pytest.fixture(scope="module")
def solver():
    with closing(Session("opensees", 60.0)) as session:
        yield session


def meshed(lines, zone_of, size):
    lines = [np.array(line, dtype=float) for line in lines]
    uniform = size if callable(size) else lambda at: np.full_like(at, size)
    return mesh_of(lines, grid_of(lines, uniform, uniform), zone_of)


def solid_of(mesh, poisson, weight=GAMMA, **options):
    x, y = mesh.nodes.T
    return PlaneSolid(
        nodes=mesh.nodes,
        elements=mesh.elements,
        materials=(Elastic(modulus=E, poisson=poisson),) * len(mesh.elements),
        fixed=np.column_stack([(x == x.min()) | (x == x.max()), y == y.min()]),
        body_forces=np.tile((0.0, -weight), (len(mesh.elements), 1)),
        **options,
    )


def zone(mesh, *numbers):
    return tuple(np.flatnonzero(np.isin(mesh.zones, numbers)).tolist())


def staged(solid, *stages):
    return Job(model=solid, analysis=StagedStatic(stages=stages))


@pytest.fixture(scope="module")
def dug(solver):
    """A block 10 m deep, with a sloping line to distort its mesh, less its top 2 m."""
    lines = [[(0, y), (6, y)] for y in (0, 8, 10)] + [[(0, 1.3), (6, 6.1)]]
    mesh = meshed(lines, lambda x, y: (y > 8) * 1 + (y > 1.3 + 0.8 * x), 0.5)
    job = staged(
        solid_of(mesh, 0.3), Stage(added=zone(mesh, 0, 1, 2)), Stage(removed=zone(mesh, 2))
    )
    return mesh, job, solver.solve(job, SolidResponse)


@pytest.mark.parametrize("seed", range(25))
def test_any_crossing_lines_give_a_whole_conforming_mesh(seed):
    random = np.random.default_rng(seed)
    lines = [[(0, 0), (20, 0)], [(0, 10), (20, 10)]]
    for _ in range(4):
        x = [0, *np.sort(random.uniform(0, 20, 3)), 20]
        lines.append(np.column_stack([x, random.uniform(-2, 12, 5).round(seed % 3)]))

    def zone_of(x, y):
        sides = sum(2**k * (y > np.interp(x, *np.transpose(line))) for k, line in enumerate(lines))
        return np.where((y < 0) | (y > 10), OUTSIDE, sides)

    mesh = meshed(lines, zone_of, 0.7)
    areas, _ = areas_and_centroids(mesh.nodes, mesh.elements)
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(200, rel=1e-4)
    edges = {(e[k - 1], e[k]) for e in mesh.elements.tolist() for k in range(4)}
    free = np.array([edge for edge in edges if edge[::-1] not in edges])
    assert np.hypot(*np.diff(mesh.nodes[free], axis=1)[:, 0].T).sum() == pytest.approx(60, rel=1e-3)


def test_zones_keep_their_areas():
    lines = [
        [(0, 0), (10, 0)],
        [(0, 0), (4, 5), (6, 5), (10, 0)],
        [(4, 1), (6, 1)],
        [(4, 2), (6, 2)],
    ]
    mesh = meshed(lines, lambda x, y: 1 * ((abs(x - 5) < 1) & (abs(y - 1.5) < 0.5)), 0.4)
    areas, _ = areas_and_centroids(mesh.nodes, mesh.elements)
    assert np.bincount(mesh.zones, areas) == pytest.approx([28, 2])


def test_a_wide_excavation_rebounds_as_a_column(dug):
    mesh, _, response = dug
    constrained = E * 0.7 / (1.3 * 0.4)
    floor = mesh.nodes[:, 1] == 8
    rebound = np.diff(response.displacements[:, floor, 1], axis=0)
    assert rebound == pytest.approx(GAMMA * 2 * 8 / constrained, rel=1e-4)
    assert not response.stresses[1, zone(mesh, 2), :].any()


def test_excavation_ends_as_if_the_soil_had_never_been_there(solver):
    lines = [[(0, 0), (12, 0)], [(0, 6), (12, 6)], [(0, 3), (4, 3), (7, 6)]]
    mesh = meshed(lines, lambda x, y: 1 * (y > np.maximum(3, x - 1)), 0.5)
    solid, imposed = solid_of(mesh, 0.3), np.tile((5.0, -3.0, 2.0), (len(mesh.elements), 1))
    whole = Stage(added=zone(mesh, 0, 1), imposed_stresses=imposed)
    after = solver.solve(staged(solid, whole, Stage(removed=zone(mesh, 1))), SolidResponse)
    never = solver.solve(staged(solid, replace(whole, added=zone(mesh, 0))), SolidResponse)
    assert after.stresses[1] == pytest.approx(never.stresses[0], abs=1e-7)


def test_a_wavy_load_on_incompressible_ground_does_not_lock(solver):
    """A half-space under q cos(kx) settles by 2(1 − ν²) q / (E k)."""
    lines, errors = [[(0, -30), (10, -30)], [(0, 0), (10, 0)]], []
    for size in (1.25, 0.625):
        mesh = meshed(lines, lambda x, y: np.zeros(len(x), int), size)
        x, y = mesh.nodes.T
        shares = np.where((x == 0) | (x == 10), 0.5, 1.0) * size * np.cos(np.pi * x / 10)
        loads = tuple(NodalLoad(node=int(k), y=-shares[k]) for k in np.flatnonzero(y == 0))
        job = staged(solid_of(mesh, 0.4999999, 0.0), Stage(added=zone(mesh, 0), loads=loads))
        settlement = -solver.solve(job, SolidResponse).displacements[0, (x == 0) & (y == 0), 1]
        errors.append(abs(settlement[0] / (1.5 * 10 / (E * np.pi)) - 1))
    assert errors[1] < 0.01
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.03)


def test_plane_stress_is_softer_by_its_own_modulus(solver, dug):
    mesh = dug[0]
    job = staged(solid_of(mesh, 0.3, plane="stress"), Stage(added=zone(mesh, 0, 1, 2)))
    top = solver.solve(job, SolidResponse).displacements[0, mesh.nodes[:, 1] == 10, 1]
    assert top == pytest.approx(-GAMMA * 50 * (1 - 0.3**2) / E, rel=1e-4)


@pytest.mark.parametrize(
    ("field", "spoil", "cause"),
    [
        ("reactions", lambda a: 0.99 * a, "reactions miss"),
        ("stresses", lambda a: 0.99 * a, "do not balance"),
        ("displacements", lambda a: 0.99 * a, "do not follow"),
        ("displacements", lambda a: a + 0.01, "support moved"),
        ("displacements", lambda a: a * np.nan, "NaN"),
        ("stresses", lambda a: a[:1], "shape"),
    ],
)
def test_the_audit_catches_a_wrong_response(dug, field, spoil, cause):
    _, job, response = dug
    with pytest.raises(SolverError, match=cause):
        audit(job, replace(response, **{field: spoil(getattr(response, field))}))


def test_a_solid_that_is_not_held_is_an_error(solver, dug):
    mesh, job, _ = dug
    with pytest.raises(SolverError, match="opensees"):
        solver.solve(staged(job.model, Stage(added=zone(mesh, 2))), SolidResponse)


def test_an_element_added_twice_is_refused(solver, dug):
    stage = dug[1].analysis.stages[0]
    with pytest.raises(SolverError, match="added twice"):
        solver.solve(staged(dug[1].model, stage, stage), SolidResponse)


def test_the_exported_script_gives_the_same_displacements(solver, dug, tmp_path):
    _, job, response = dug
    (tmp_path / "dug.py").write_text(solver.script(job, "Dug"), encoding="utf-8")
    done = subprocess.run([sys.executable, tmp_path / "dug.py"], capture_output=True, text=True)
    rows = np.loadtxt(
        [line for line in done.stdout.split("\n") if line[:1].isdigit()], delimiter=","
    )
    total = rows[:, 3:].reshape(2, -1, 2).sum(axis=0)
    assert total == pytest.approx(1000 * response.displacements[1], abs=1e-5)


def test_a_thin_slanting_seam_carries_its_weight(solver):
    """Such elements have a negative stiffness in OpenSees' SSPquad."""
    lines = [[(0, 0), (8, 0)], [(0, 10), (8, 10)], [(0, 1), (8, 9)], [(0, 1), (8, 9.03)]]
    mesh = meshed(lines, lambda x, y: 1 * (y > 1 + x) + (y > 1 + 1.00375 * x), 0.5)
    job = staged(solid_of(mesh, 0.0), Stage(added=zone(mesh, 0, 1, 2)))
    top = solver.solve(job, SolidResponse).displacements[0, mesh.nodes[:, 1] == 10, 1]
    assert top == pytest.approx(-GAMMA * 50 / E, rel=1e-4)
