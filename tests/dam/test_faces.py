"""Stresses at faces and corners, the length of base in tension, and what the mesh leaves open."""

import re

import numpy as np
import pytest

import suimon
from suimon.results._unfinished import unfinished_case
from suimon.structures.dam._input.section import section_of
from suimon.structures.dam._model.base import Base
from suimon.structures.dam._model.faces import Faces
from suimon.structures.dam._model.mesh import mesh_of
from suimon.structures.dam._model.models import DamModels
from support import ROOT, SHARED, needs_real_data

GRAVITY = [(0, 0), (40, 0), (8, 40), (8, 50), (0, 50)]
CONCRETE = {"material.csg.concrete_strength_MPa": 24}


@pytest.fixture(scope="module")
def faces_of(dam_data):
    def build(changes, top=None):
        project = suimon.Project.model_validate(dam_data(changes, top))
        return Faces(DamModels(mesh_of(section_of(project.dam[0])), project.material))

    return build


def on_faces(faces, case):
    """[stretch, (σx, σy, τxy)] in kPa, and the stretches' middles."""
    columns = [case.series["elements"][f"{k}_MPa"] for k in ("sigma_x", "sigma_y", "tau_xy")]
    middles = np.array([each.middle for each in faces.stretches])
    return 1000 * faces.weights @ np.transpose(columns), middles.T


@pytest.mark.parametrize(("size", "within"), [(3.6, 0.03), (1.8, 0.015)])
def test_the_faces_of_levys_wedge(verify_dam, drawn, faces_of, size, within):
    """Under its weight and water to its apex, far enough above the base that holds it."""
    changes = drawn([(0, 0), (70, 0), (0, 100)]) | {"water_depth_m": 100, "lifts": 1}
    changes["mesh_size_m"] = size
    stresses, (x, y) = on_faces(faces_of(changes), verify_dam(changes).case("static"))
    chosen, depth = (y > 55) & (y < 80), 100 - y
    upstream = (9.81 / 0.7**2 - 2.3 * 9.80665) * depth
    downstream = -9.81 / 0.7**2 * depth
    errors = (stresses[:, 1] - np.where(x == 0, upstream, downstream)) / downstream
    assert chosen.sum() >= 10
    assert np.abs(errors[chosen]).max() < within


@pytest.mark.parametrize(("size", "within"), [(2.5, 0.02), (1.25, 0.004)])
def test_the_faces_of_a_cantilever(verify_dam, drawn, faces_of, size, within):
    """Timoshenko's wall under water. Its outer elements' means are a quarter and an eighth low."""
    changes = drawn([(0, 0), (10, 0), (10, 50), (0, 50)]) | {"water_depth_m": 50, "lifts": 1}
    changes |= {"mesh_size_m": size, "plane": "stress"}
    stresses, (x, y) = on_faces(faces_of(changes), verify_dam(changes).case("static"))
    chosen, depth = (y > 10) & (y < 25), 50 - y
    bending = 9.81 * (depth**3 / 10**2 - depth / 5) * np.where(x == 0, 1, -1)
    found = stresses[:, 1] + 2.3 * 9.80665 * depth
    assert found[chosen] == pytest.approx(bending[chosen], rel=within)


def corners(faces):
    return {tuple(faces.body.nodes[node].round(1).tolist()) for node in faces.corners}


def test_the_singular_corners(faces_of, drawn):
    assert corners(faces_of(drawn(GRAVITY))) == {(0, 0), (40, 0), (8, 40)}
    halves = [(0, 0), (40, 0), (24, 20), (0, 20)], [(0, 20), (24, 20), *GRAVITY[2:]]
    assert corners(faces_of(drawn(*halves))) == {(0, 0), (40, 0), (8, 40)}
    block = {"seepage_concrete": {"material": "concrete", "length_m": 14, "height_m": 5}}
    assert corners(faces_of(block)) == {(0, 0), (88, 0), (14, 0), (14, 5), (4, 5)}


def test_the_heel_converges_though_its_element_does_not(verify_dam, drawn):
    def heel(size, **keys):
        changes = drawn(GRAVITY) | {"mesh_size_m": size, "water_depth_m": 50, "lifts": 1} | keys
        case = verify_dam(changes, CONCRETE).case("static")
        return case.tables["dam_corners"][0], case.tables["dam_resolution"][0]

    (coarse, estimate), (fine, truth) = heel(1.25), heel(0.3125)
    assert fine["dam_corner_sigma1_MPa"] > 1.5 * coarse["dam_corner_sigma1_MPa"]
    assert coarse["dam_sigma1_MPa"] == pytest.approx(fine["dam_sigma1_MPa"], rel=0.1)
    assert estimate["dam_least"] < truth["dam_result"] < estimate["dam_most"]
    assert heel(1.25, corner_length_m=5)[0]["dam_sigma1_MPa"] < 0.8 * coarse["dam_sigma1_MPa"]


def test_a_pass_that_a_finer_mesh_overturns_is_incomplete(verify_dam, drawn):
    changes = drawn(GRAVITY) | {"water_depth_m": 50, "stability.static_base_tension_m": 20}

    def tension(size, strength):
        top = {"material.csg.tensile_strength_MPa": strength}
        return verify_dam(changes | {"mesh_size_m": size}, top).case("static").check("dam_tension")

    strength = 1.1 * tension(4, 9).demand
    doubted = tension(4, strength)
    assert doubted.verdict == "INCOMPLETE"
    size = float(re.search(r"`mesh_size_m` to ([\d.]+)", doubted.cause.en)[1])
    assert tension(size, strength).verdict == "NG"


@pytest.mark.parametrize("size", [3, 1.5, 0.75])
@pytest.mark.parametrize(("rock_MPa", "heel_MPa"), [(3000, 2.54), (15000, 1.70), (30000, 1.55)])
def test_the_range_at_a_heel_on_rock(verify_dam, drawn, size, rock_MPa, heel_MPa):
    """The references are model-computed, with nine-node elements graded to 0.05 mm at the heel."""
    changes = drawn([(0, 0), (34, 0), (7, 51), (7, 60), (0, 60)])
    changes |= {"mesh_size_m": size, "water_depth_m": 60, "lifts": 1, "reservoir": "westergaard"}
    changes["foundation"] = {"material": "rock", "mesh_size_m": 15}
    top = CONCRETE | {"material.csg.E_MPa": 29000, "material.csg.poisson": 0.2}
    top["material.rock"] = {"E_MPa": rock_MPa, "poisson": 0.25, "density_kg_m3": 2300}
    found = verify_dam(changes, top).case("static").tables["dam_resolution"][0]
    assert found["dam_least"] < 100 * heel_MPa / 2.4 < found["dam_most"]


def test_a_doubt_in_one_case_does_not_hide_a_failure_in_another(verify_dam, drawn, shaking):
    changes, top = shaking()
    changes |= drawn(GRAVITY) | {"water_depth_m": 50, "stability.static_base_tension_m": 3}
    dam = verify_dam(changes, top | CONCRETE)
    assert [case.verdict for case in dam.cases[1:]] == ["INCOMPLETE", "NG", "NG"]
    assert dam.verdict == "NG"
    stopped = unfinished_case("more", dam.cases[1].title, dam.cases[1].title)
    assert dam.model_copy(update={"cases": [*dam.cases, stopped]}).verdict == "INCOMPLETE"
    assert dam.model_copy(update={"cases": dam.cases[:2]}).verdict == "INCOMPLETE"


@pytest.mark.parametrize("length", [0.2, 3.3, 3.4, 17.77])
def test_tension_under_a_straight_line_of_stress_has_its_exact_length(faces_of, drawn, length):
    mesh = faces_of(drawn(GRAVITY) | {"water_depth_m": 0}).body
    x = mesh.nodes[mesh.base, 0]
    stress = 10 * (length - (x[1:] + x[:-1]) / 2)
    both = np.array([stress, 10 * (length - 40) - (stress - 10 * length)])
    assert Base(mesh, np.ones(2), np.ones(2), both, both).tension_lengths == pytest.approx(length)


def test_base_tension_near_its_limit_is_not_ok(verify_dam, drawn):
    def check(limit):
        changes = {"water_depth_m": 50, "mesh_size_m": 2, "stability.static_base_tension_m": limit}
        return verify_dam(drawn(GRAVITY) | changes).case("static").check("dam_overturning")

    length = check(0).demand
    verdicts = [check(length + margin).verdict for margin in (-2.5, -0.5, 0.5, 2.5)]
    assert verdicts == ["NG", "INCOMPLETE", "INCOMPLETE", "OK"]


@pytest.mark.long
def test_three_meshes_never_disagree():
    dams = suimon.run(suimon.load(ROOT / "tests/faults/dam/mesh.toml")).structures
    assert [dam.verdict for dam in dams] == ["NG"] * 3
    assert dams[0].case("static").verdict == "INCOMPLETE"
    for name in ("static", "eq", "eq/-H"):
        assert len({dam.case(name).verdict for dam in dams} - {"INCOMPLETE"}) == 1


@pytest.mark.long
@needs_real_data
def test_a_stronger_motion_does_not_pass():
    project = suimon.load(SHARED / "faults/dam/stronger-passes.toml")
    one_way = project.dam[0].cracking[0].model_copy(update={"both_ways": False})
    dams = [project.dam[0].model_copy(update={"cracking": [one_way]})]
    dam = suimon.run(project.model_copy(update={"dam": dams})).structures[0]
    assert "OK" not in [dam.case(f"eq/x{scale}").verdict for scale in (1.1, 1.16)]
