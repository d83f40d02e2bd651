"""The formulas, the keys, and the way from face to face."""

import numpy as np
import pytest
from jsonschema import Draft202012Validator
from pydantic import ValidationError

import suimon
from suimon.codes.dam._softening import csg_curve
from suimon.structures.dam import Dam, Material
from suimon.structures.dam._checks.cracking.cracks import check_through_crack
from suimon.structures.dam._input.section import section_of
from suimon.structures.dam._model.base import Base, Sliding
from suimon.structures.dam._model.mesh import mesh_of
from suimon.structures.dam._model.softening import fracture_energy_of
from support import write_project

PLAIN = {"poisson": 0.25, "density_kg_m3": 2300}


def test_equations_6_and_7_give_what_table_4_1_rounds():
    csg = Material(E_from_strength=True, compressive_strength_MPa=5.88, **PLAIN)
    assert csg.E_MPa == pytest.approx(2308, abs=0.5)
    assert Material.model_validate(csg.model_dump()) == csg
    assert Material(**csg.model_dump() | {"compressive_strength_MPa": 4}).E_MPa == 1800
    concrete = Material(E_MPa=25000, concrete_strength_MPa=24, max_aggregate_mm=40, **PLAIN)
    assert 1000 * fracture_energy_of(concrete) == pytest.approx(206, abs=0.5)


@pytest.mark.parametrize("drop", [0.01, 0.25, 1.0])
def test_after_its_first_slope_the_csg_curve_is_equation_8(drop):
    widths, stresses = csg_curve(770.0, 0.105, drop)
    ratios = np.linspace(drop, 8, 50)
    printed = np.where(ratios <= 1, (10 - 7 * ratios) / 15, (8 - ratios) / 35) * 770
    assert np.interp(ratios * 0.5 * 0.105 / 770, widths, stresses) == pytest.approx(
        printed, abs=1e-9
    )
    assert stresses[0] == 770


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"material.concrete.fracture_energy_N_m": None}, "concrete.fracture_energy_N_m: is req"),
        ({"material.concrete.concrete_strength_MPa": None}, "compressive_strength_MPa: is req"),
        ({"material.concrete.max_aggregate_mm": 40}, "max_aggregate_mm: cannot go with"),
        ({"material.concrete.first_drop_ratio": 0.5}, "first_drop_ratio: is for CSG"),
        ({"material.concrete.E_MPa": None}, "E_MPa: is required"),
        ({"material.concrete.E_from_strength": True}, "E_from_strength: is for CSG"),
        ({"dam.0.cracking.0.scales": [1, 1.0]}, "scales: has the same factor twice"),
        ({"dam.0.cracking.0.scales": [0]}, r"scales\[0\]"),
        ({"dam.0.cracking.0.vertical": "up"}, r"cracking\[0\].vertical: there is no"),
        ({"dam.0.cracking.0.name": "static"}, "'static' is already in use"),
        ({"dam.0.time_history": [{"name": "quake/x1", "horizontal": "cycles"}]}, "already in use"),
        ({"dam.0.damping": None}, "damping: is required"),
    ],
)
def test_bad_input_names_its_key(koyna, tmp_path, changes, message):
    with pytest.raises(suimon.InputError, match=message):
        suimon.load(write_project(tmp_path, koyna(changes)))


def test_a_modulus_has_no_default_and_is_required_unless_derived():
    with pytest.raises(ValidationError) as raised:
        Material(**PLAIN)
    assert [(e["type"], e["loc"]) for e in raised.value.errors()] == [("missing", ("E_MPa",))]
    schema = Material.model_json_schema()
    assert "default" not in schema["properties"]["E_MPa"]
    editor = Draft202012Validator(schema)
    assert not editor.is_valid(PLAIN)
    assert editor.is_valid(PLAIN | {"E_from_strength": True, "compressive_strength_MPa": 5})


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"E_MPa": 2000}, "E_MPa: cannot go with `E_from_strength`, which gives 2308.1"),
        ({"softening": "concrete"}, "E_from_strength: is for CSG"),
        ({"compressive_strength_MPa": -1}, "csg.compressive_strength_MPa: "),
        ({"E_from_strength": "false"}, "E_MPa: is required"),
    ],
)
def test_a_derived_modulus_names_the_key_at_fault(koyna, tmp_path, keys, message):
    csg = PLAIN | {"E_from_strength": True, "compressive_strength_MPa": 5.88} | keys
    with pytest.raises(suimon.InputError, match=message):
        suimon.load(write_project(tmp_path, koyna({"material.csg": csg})))


def block(*polygons, size=1, **keys):
    zones = [{"name": f"z{k}", "material": "m", "points_m": p} for k, p in enumerate(polygons)]
    return mesh_of(section_of(Dam(name="D", zone=zones, mesh_size_m=size, water_depth_m=0, **keys)))


def test_a_crack_fails_only_when_it_joins_the_faces():
    mesh = block([(0, 0), (10, 0), (10, 20), (0, 20)])
    x, y = mesh.centroids.T
    level = np.abs(y - 8) < 1
    through = check_through_crack(mesh, level, None)
    assert (through.values["through_crack"], through.checks[0].verdict) == ("yes", "NG")
    both_sides = level & (np.abs(x - 5) > 3)
    left = check_through_crack(mesh, both_sides, None)
    assert left.values["intact_length_m"] == pytest.approx(6, abs=1)
    assert left.checks[0].verdict == "OK"
    assert check_through_crack(mesh, both_sides, 8.0).checks[0].verdict == "NG"
    assert check_through_crack(mesh, x < 1, None).values["through_crack"] == "no"


@pytest.mark.parametrize("required", [None, 0.5])
def test_a_ligament_of_a_few_elements_is_undecided_even_below_a_narrower_crest(required):
    mesh = block([(0, 0), (20, 0), (1, 20), (0, 20)])
    x, y = mesh.centroids.T
    assert check_through_crack(mesh, x < 0, required).checks[0].verdict == "OK"
    near = check_through_crack(mesh, (np.abs(y - 4) < 1) & (x > 2), required)
    assert (near.values["through_crack"], near.checks[0].verdict) == ("undecided", "INCOMPLETE")
    assert "2 element(s)" in near.checks[0].cause.en


def test_under_a_tenth_of_the_section_passes_only_against_a_stated_length():
    mesh = block([(0, 0), (80, 0), (80, 10), (0, 10)])
    x, y = mesh.centroids.T
    crack = (np.abs(y - 5) < 1) & (x < 74)
    verdicts = [
        check_through_crack(mesh, crack, stated).checks[0].verdict for stated in (None, 4, 9)
    ]
    assert verdicts == ["INCOMPLETE", "OK", "NG"]


def test_sliding_by_hand_as_the_bond_is_lost():
    """100 kPa on 10 m, of which 4 are bonded. The first metre softens, and then the fifth."""
    bond = {"shear_strength_MPa": 0.5, "friction": 1.0, "length_m": 4}
    mesh = block([(0, 0), (10, 0), (10, 20), (0, 20)], base_friction=0.6, bond=bond)
    assert mesh.nodes[mesh.base, 0] == pytest.approx(np.arange(11))
    softened, stresses = np.zeros((3, 10), dtype=bool), np.full((3, 10), -100.0)
    softened[1:, 0] = softened[2, 4] = True
    base = Base(mesh, np.full(3, 500.0), np.full(3, 1000.0), stresses, stresses, None, softened)
    whole, less = 0.6 * 600 + 400 + 4 * 500, 0.6 * 700 + 300 + 3 * 500
    assert Sliding(base, 4).factors == pytest.approx(np.array([whole, less, less]) / 500)


def test_a_gallery_is_part_of_the_way():
    mesh = block(
        [(0, 0), (10, 0), (10, 8), (7, 8), (7, 6), (3, 6), (3, 8), (0, 8)],
        [(0, 8), (3, 8), (3, 10), (7, 10), (7, 8), (10, 8), (10, 20), (0, 20)],
    )
    nothing = np.zeros(len(mesh.elements), dtype=bool)
    assert check_through_crack(mesh, nothing, None).values["intact_length_m"] == pytest.approx(6)
