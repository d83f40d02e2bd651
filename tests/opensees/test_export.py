"""What `prepare` and `suimon export` give for each kind, and what they run to make it."""

import subprocess
import sys
import tomllib
from collections import Counter

import numpy as np
import pytest
from typer.testing import CliRunner

import suimon
from suimon.cli._app import app
from suimon.solvers._session import Session
from suimon.structures._kind import starter
from support import ROOT, case_data, edited, write_project

WAVE = {
    "synthetic": {"seed": 1, "duration_s": 5.0, "dt_s": 0.02},
    "window_s": [1.0, 1.3],
    "target": {"spectrum": "dam", "range_s": [0.1, 0.5], "tolerance": 0.3},
}
DAM = {
    "format": 1,
    "motion": {"crest": WAVE},
    "material": {
        "csg": {"E_MPa": 2000, "poisson": 0.25, "density_kg_m3": 2300, "csg_strength_MPa": 3.3}
    },
    "dam": [
        {
            "name": "D",
            "height_m": 20,
            "crest_width_m": 6,
            "upstream_slope": 0.8,
            "downstream_slope": 0.8,
            "material": "csg",
            "mesh_size_m": 2,
            "lifts": 2,
            "water_depth_m": 19,
            "base_friction": 1,
            "damping": 0.1,
            "time_history": [{"name": "quake", "horizontal": "crest", "substeps": 1}],
        }
    ],
}


def example(name, changes=None):
    text = (ROOT / "examples" / f"{name}.toml").read_text(encoding="utf-8")
    return edited(tomllib.loads(text), changes or {})


def spillway(changes=None):
    coarse = {"spillway.0.mesh_size_m": 0.66, "spillway.0.fluid_mesh_size_m": 0.66}
    data = edited(tomllib.loads(starter("spillway")), {"motion.crest": WAVE, **coarse})
    return edited(data, changes or {})


def prepare(data, case, **options):
    return suimon.prepare(suimon.Project.model_validate(data), case, **options)


@pytest.fixture
def solved(monkeypatch):
    """How many analyses of each type were run."""
    counts, solve = Counter(), Session.solve

    def counted(session, job, expected):
        counts[type(job.analysis).__name__] += 1
        return solve(session, job, expected)

    monkeypatch.setattr(Session, "solve", counted)
    return counts


@pytest.fixture
def export(tmp_path):
    def invoke(data, *options):
        return CliRunner().invoke(app, ["export", str(write_project(tmp_path, data)), *options])

    return invoke


def printed_by(done):
    assert done.exit_code == 0, done.stderr
    ran = subprocess.run([sys.executable, "-"], input=done.stdout_bytes, capture_output=True)
    assert ran.returncode == 0, ran.stderr
    return np.loadtxt(ran.stdout.decode().splitlines(), delimiter=",", skiprows=1)


def test_a_full_added_mass_is_exported_as_the_diagonal_one_and_says_so(export, solved):
    modes, shaking = (export(DAM, "--case", case) for case in ("modal", "quake"))
    assert not solved["Shaking"]
    for text in (modes.stderr, modes.stdout, shaking.stderr, shaking.stdout):
        assert "The added mass is diagonal" in text
    lumped = edited(DAM, {"dam.0.reservoir": "lumped"})
    assert "diagonal, as" not in export(lumped, "--case", "modal").stdout
    dam = suimon.run(suimon.Project.model_validate(lumped), solver="scipy").structure("D")
    assert printed_by(modes)[:4, 1] == pytest.approx(dam.case("modal").values["periods_s"], 1e-4)
    crest = dam.case("quake").values["crest_disp_max_mm"]
    assert np.abs(printed_by(shaking)[:, 1::2]).max() == pytest.approx(crest, rel=0.01)


@pytest.mark.parametrize("options", [(), ("--part", "diagonal")])
def test_a_spillway_is_exported_with_its_diagonal_variant(export, options):
    done = export(spillway(), "--case", "modal", *options)
    assert done.stdout.startswith("# Spillway gate, Gate 1, modal, diagonal\n# The added mass")


def test_a_culvert_runs_only_the_piers_case_that_comes_down_on_it(solved):
    data = example("combinations")
    job = prepare(data, "combination/Storm", structure="Culvert", part="built")
    assert set(solved) == {"LinearStatic"}
    calm = edited(data, {"action.1.snow_depth_m": 0.1})
    assert job != prepare(calm, "combination/Storm", structure="Culvert", part="built")


def test_a_combination_after_an_earthquake_has_the_grounds_movement(solved):
    after = {"name": "After", "after": "L2-2", "stress_increase": 1.5, "allowable_steel_MPa": 160}
    after |= {"bearing_safety_factor": 2, "action": [{"name": "Snow", "direction": "down"}]}
    after["action"][0] |= {"at_m": 10, "length_m": 3, "width_m": 2}
    snow = {"name": "Snow", "type": "snow", "snow_depth_m": 1, "unit_weight_kN_m3": 3.5}
    changes = {"action": [snow], "culvert.0.combination": [after]}
    data = example("sluice", changes | {"culvert.0.ground.mesh_size_m": 2.0})
    with pytest.raises(suimon.InputError, match="ground/L2-2, L2-1, L2-2, combination/After"):
        prepare(data, "after", structure="Culvert")
    assert not solved
    combined, alone = (
        prepare(data, case, structure="Culvert", part="built").analysis.movements
        for case in ("combination/After", "L2-2")
    )
    assert np.min(combined) == pytest.approx(np.min(alone), rel=0.01)
    assert np.min(alone) < -0.05


def test_a_time_history_is_not_run_when_its_part_is_known(solved):
    data = case_data("column", {"time_history": [{"motion": "wave"}]}, {"motion.wave": WAVE})
    default, as_reported = (prepare(data, "across/wave", part=part) for part in (None, "C1±"))
    assert not solved["TimeHistory"]
    assert default == as_reported


def test_a_spillways_history_runs_only_its_dams_case(solved):
    source = {"spillway.0.dam": "D", "spillway.0.time_history.0.motion": None}
    source |= {"spillway.0.time_history.0.dam_case": "quake"}
    other = {"name": "other", "horizontal": "crest"}
    dams = [DAM["dam"][0] | {"time_history": [{**other, "name": "quake"}, other]}]
    data = spillway({"material": DAM["material"], "dam": dams, **source})
    prepare(data, "static", structure="Gate 1")
    assert not solved
    prepare(data, "crest", structure="Gate 1")
    assert (solved["Shaking"], solved["SpaceShaking"]) == (1, 0)


def test_a_frame_that_nothing_pushes_sideways_prints_its_nodes(export):
    options = "--case", "combination/Storm", "--part", "along-C2"
    _, y, ux, uy = printed_by(export(example("combinations", {"culvert": None}), *options)).T
    assert ux == pytest.approx(0)
    assert uy[y.argmax()] < 0


def test_the_only_structure_with_a_model_needs_no_name(export):
    done = export(example("combinations", {"culvert": None}))
    assert "traffic, P1, across/L2-2, frame" in done.stdout.splitlines()[0]


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (example("actions"), (), "everything in it is worked out with no solver"),
        (example("basin"), (), "everything in it is worked out with no solver"),
        (example("combinations"), (), "structure: should be one of P1, Culvert\n"),
        (example("combinations"), ("--structure", "Gate 1"), "no model to give; try P1, Culvert"),
        (example("combinations"), ("--structure", "Wind"), "no model to give; try P1, Culvert"),
        (example("combinations"), ("--structure", "Culvert"), "combination/Traffic\n"),
        (spillway(), ("--case", "reservoir"), "case: 'reservoir' is worked out with no solver"),
        (DAM, (), "case: should be one of modal, static, quake, quake/-H\n"),
        (DAM, ("--case", "static", "--part", "heel"), "part: should be left out"),
    ],
)
def test_what_cannot_be_exported_is_explained(export, data, options, message):
    done = export(data, *options)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


@pytest.mark.parametrize("call", [suimon.run, lambda path: suimon.prepare(path, "modal")])
def test_a_path_in_place_of_a_project_points_to_load(call):
    with pytest.raises(TypeError, match=r"suimon\.load"):
        call("dam.toml")
