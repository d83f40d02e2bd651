"""What must not change when a problem is mirrored, scaled or written in another order."""

import tomllib
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

import suimon
from suimon._loading import resolve
from suimon._project import kinds
from suimon._run import solver_options
from suimon.model import Frame, Job, LinearStatic, Member, NodalLoad, Node
from suimon.motions._record import Record
from suimon.motions._spectrum import response_spectrum
from suimon.screening import screen
from suimon.structures._kind import starter
from support import ROOT, edited, pulses

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=12,
    suppress_health_check=list(HealthCheck),
)
SIZES = st.integers(10, 80).map(lambda decimetres: decimetres / 10)
FORCES = st.integers(-500, 500).filter(bool).map(float)
FACTORS = st.integers(-40, 40).filter(bool).map(lambda tenths: tenths / 10)


@st.composite
def portals(draw):
    """Of one to three bays, with unequal columns and a load at the top of each."""
    xs = np.cumsum(draw(st.lists(SIZES, min_size=2, max_size=4))).tolist()
    count = len(xs)
    nodes = [Node(x=x, y=draw(SIZES)) for x in xs] + [Node(x=x, y=0, fixed=True) for x in xs]
    ends = [(k + count, k) for k in range(count)] + [(k, k + 1) for k in range(count - 1)]
    members = [
        Member(start=a, end=b, axial_stiffness=1e7, bending_stiffness=1e5 * draw(SIZES))
        for a, b in ends
    ]
    loads = [
        NodalLoad(node=k, x=draw(FORCES), y=draw(FORCES), moment=draw(FORCES)) for k in range(count)
    ]
    return nodes, members, loads


@pytest.fixture(scope="module", params=["scipy", "opensees"])
def solve(request):
    with closing(solver_options(request.param, None).session()) as session:

        def solve(nodes, members, loads):
            frame = Frame(nodes=tuple(nodes), members=tuple(members))
            response = session.static(Job(model=frame, analysis=LinearStatic(loads=tuple(loads))))
            return response.displacements[-1], response.member_forces[-1]

        yield solve


def assert_same(found, expected):
    assert found == pytest.approx(expected, abs=1e-7 * np.abs(expected).max())


@seeded
@given(portals())
def test_a_mirrored_frame(solve, portal):
    nodes, members, loads = portal
    moved, forces = solve(*portal)
    mirrored = solve(
        [replace(node, x=-node.x) for node in nodes],
        members,
        [replace(load, x=-load.x, moment=-load.moment) for load in loads],
    )
    assert_same(mirrored[0], moved * [-1, 1, -1])
    assert_same(mirrored[1], forces * [1, -1, -1, -1])


@seeded
@given(portals(), FACTORS)
def test_scaled_loads(solve, portal, factor):
    nodes, members, loads = portal
    more = [replace(p, x=factor * p.x, y=factor * p.y, moment=factor * p.moment) for p in loads]
    for scaled, plain in zip(solve(nodes, members, more), solve(*portal), strict=True):
        assert_same(scaled, factor * plain)


@seeded
@given(portals(), st.data())
def test_renumbered_nodes_and_members(solve, portal, data):
    nodes, members, loads = portal
    order, turn = (data.draw(st.permutations(range(len(each)))) for each in (nodes, members))
    new = order.index
    moved, forces = solve(
        [nodes[k] for k in order],
        [replace(members[k], start=new(members[k].start), end=new(members[k].end)) for k in turn],
        [replace(load, node=new(load.node)) for load in reversed(loads)],
    )
    expected = solve(*portal)
    assert_same(moved, expected[0][order])
    assert_same(forces, expected[1][turn])


@seeded
@given(FACTORS)
def test_a_spectrum_scales_with_its_record(factor):
    plain, scaled = (
        np.array(response_spectrum(Record("", 0.01, by * pulses(3, 2)), [0.1, 0.7], 0.05))
        for by in (1, factor)
    )
    assert scaled == pytest.approx(abs(factor) * plain)


def ratios(data):
    (pier,) = suimon.run(suimon.Project.model_validate(data), solver="scipy").structures
    return {case.name: sorted(check.ratio for check in case.checks) for case in pier.cases}


@settings(seeded, max_examples=2, phases=[Phase.generate])
@given(st.integers(5, 14), st.integers(30, 40))
def test_a_mirrored_pier_with_its_loads_reordered(offset, bay):
    data = tomllib.loads(starter("pier"))
    data["pier"][0]["method"] = {"steps_to_yield": 5}
    hoist, house = data["pier"][0]["load"]
    left, right = ({**hoist, "across_m": sign * offset / 10} for sign in (-1, 1))
    first = ratios(edited(data, {"pier.0.bays_m": [2.5, bay / 10], "pier.0.load": [left, house]}))
    second = ratios(edited(data, {"pier.0.bays_m": [bay / 10, 2.5], "pier.0.load": [house, right]}))
    assert first.keys() == second.keys()
    for name, expected in first.items():
        assert second[name] == pytest.approx(expected, rel=1e-4)


def shuffled(node, random):
    if isinstance(node, dict):
        return {key: shuffled(node[key], random) for key in random.sample(list(node), len(node))}
    return [shuffled(item, random) for item in node] if isinstance(node, list) else node


@pytest.mark.parametrize("kind", kinds())
@settings(seeded, max_examples=3)
@given(random=st.randoms(use_true_random=True))
def test_the_order_of_keys_leaves_the_hash(kind, random):
    data = tomllib.loads(starter(kind))
    projects = map(suimon.Project.model_validate, (data, shuffled(data, random)))
    assert len({resolve(project).sha256 for project in projects}) == 1


@seeded
@given(st.randoms(use_true_random=True))
def test_the_order_of_an_inventory_leaves_its_ranks(tmp_path, random):
    def ranks(path):
        return {(e.facility, e.name): (e.rank, e.values) for e in screen(path).entries}

    source = ROOT / "examples" / "inventory.csv"
    lines = source.read_text(encoding="utf-8-sig").splitlines()
    lines[3:] = random.sample(lines[3:], len(lines) - 3)
    (tmp_path / "list.csv").write_text("\n".join(lines), encoding="utf-8")
    assert ranks(tmp_path / "list.csv") == ranks(source)
