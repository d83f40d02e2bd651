"""Readers give back what was written, and meet anything else with a result or an InputError."""

import csv
import io
import json
import tomllib
import zipfile
from contextlib import suppress
from functools import cache

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import suimon
from suimon._project import kinds
from suimon.inputs._document import document_of
from suimon.inputs._retyping import retyped
from suimon.motions._target import _table as read_target
from suimon.motions.formats._columns import Given
from suimon.motions.formats._read import read_records
from suimon.screening import screen
from suimon.site._assumptions import profile_of
from suimon.site._reading import read_log
from suimon.structures._kind import starter
from suimon.structures.basin._input.score_table import BASIN_TABLE, read_table
from suimon.studies._input import starter as study_starter
from suimon.studies._plan import plan_study
from suimon.studies._tasks import Options
from support import ROOT, edited, jma_text, pulses, write_project

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
ENDINGS = st.sampled_from(["\n", "\r\n", "\r"])
TEXT = st.text("aT1 \"'\\#=[]{},.\n１＝［　＃”’ー表ソ", max_size=12)
VALUES = st.recursive(
    st.integers(-(10**9), 10**9) | st.floats(-1e9, 1e9) | st.booleans() | TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=8,
)


def as_toml(value, code=lambda text: text):
    """`code` is applied to all that is outside quotes."""
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, list):
        return code("[") + code(", ").join(as_toml(item, code) for item in value) + code("]")
    if isinstance(value, dict):
        pairs = (as_toml(key) + code(" = ") + as_toml(item, code) for key, item in value.items())
        return code("{") + code(", ").join(pairs) + code("}")
    return code(json.dumps(value))


@settings(seeded, max_examples=100)
@given(VALUES, TEXT, ENCODINGS, ENDINGS)
def test_documents_round_trip(value, comment, encoding, ending):
    comment = " #" + comment.replace("\n", "") + "\n"
    clean = f"key = {as_toml(value)}{comment}"
    wide = f"ｋｅｙ　＝　{as_toml(value, lambda text: text.translate(WIDE))}{comment}"
    assert retyped(clean) == retyped(wide) == clean
    for text in (clean, "\n\n" + wide, json.dumps({"key": value}, ensure_ascii=False, indent=1)):
        assert document_of(text.replace("\n", ending).encode(encoding), "") == {"key": value}


def as_csv(rows, separator, ending, is_wide):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    return text.getvalue().translate(WIDE if is_wide else {})


LAYOUTS = st.tuples(st.sampled_from(",;\t|"), ENDINGS, st.booleans())
TITLES = st.sampled_from([[], [["No.1 調査結果"], []]])


@seeded
@given(
    st.lists(st.floats(-900, 900), min_size=3, max_size=15),
    st.sampled_from([0.005, 0.01, 0.02]),
    TITLES,
    LAYOUTS,
    ENCODINGS,
)
def test_records_round_trip(gal, step, titles, layout, encoding):
    rows = [*titles, ["時刻 (s)", "NS (gal)"], *([f"{k * step:.3f}", a] for k, a in enumerate(gal))]
    (record,) = read_records(as_csv(rows, *layout).encode(encoding), "", Given())
    assert (record.name, record.step) == ("NS", step)
    assert 100 * record.accelerations == pytest.approx(gal)


@seeded
@given(
    st.lists(
        st.tuples(
            st.integers(1, 900), st.sampled_from(["細砂", "シルト", "clay"]), st.integers(0, 50)
        ),
        min_size=1,
        max_size=8,
    ),
    st.permutations(range(3)),
    TITLES,
    LAYOUTS,
    ENCODINGS,
)
def test_layer_tables_round_trip_in_any_order_of_columns(layers, order, titles, layout, encoding):
    rows = [("層厚 (m)", "土質名", "N値"), *((cm / 100, name, n) for cm, name, n in layers)]
    text = as_csv([*titles, *([row[k] for k in order] for row in rows)], *layout)
    read = read_log(text.encode(encoding), "").layers
    assert [(layer.name, layer.n) for layer in read] == [layer[1:] for layer in layers]
    assert read[-1].bottom_m == pytest.approx(sum(layer[0] for layer in layers) / 100)


KNET = (
    "Origin Time 2020/01/01\nSampling Freq(Hz) 2Hz\nDuration Time(s) 2\nDir. E-W\n"
    "Scale Factor 2000(gal)/8000\nMax. Acc. (gal) 75.000\nMemo.\n1000 1100 700 1200\n"
)
PEER = "PEER NGA\nTest, 230\nIN UNITS OF G, PGA= .25\nNPTS= 4, DT= .005 SEC\n.1E-01-.25 .03 .04\n"
XML = (
    '<ボーリング情報 DTD_version="3.00"><岩石土区分><岩石土区分_下端深度>5.0</岩石土区分_下端深度>'
    "<岩石土区分_岩石土名>砂</岩石土区分_岩石土名></岩石土区分><標準貫入試験>"
    "<標準貫入試験_開始深度>1.15</標準貫入試験_開始深度>"
    "<標準貫入試験_合計打撃回数>12</標準貫入試験_合計打撃回数>"
    "<標準貫入試験_合計貫入量>30</標準貫入試験_合計貫入量></標準貫入試験></ボーリング情報>"
)
LAYERS = "下端深度,土質名,N値,FC\n2.5,シルト,3,70\n6.5,細砂,12,14\n"
INVENTORY = "".join((ROOT / "examples/inventory.csv").read_text("utf-8-sig").splitlines(True)[:5])


def record(path):
    return read_records(path.read_bytes(), "", Given())


def log(path):
    return profile_of(read_log(path.read_bytes(), ""))


def study(path):
    (path.parent / "pier.toml").write_text(starter("pier"), encoding="utf-8")
    return plan_study(path, Options(None, None, False))


READERS = {
    "toml": (suimon.load, starter("gate")),
    "json": (suimon.load, json.dumps(tomllib.loads(starter("culvert")))),
    "study": (study, study_starter()),
    "score table": (lambda path: read_table(path.read_bytes(), ""), BASIN_TABLE.read_text("utf-8")),
    "k-net": (record, KNET),
    "peer": (record, PEER),
    "jma": (record, jma_text(pulses(100, 0.05))),
    "columns": (record, "dt = 0.01\ntime (s),NS (gal)\n0.00,1.5\n0.01,-2\n0.02,3\n0.03,1\n"),
    "target": (lambda path: read_target(path.read_bytes(), "", None), "period_s,sa_gal\n1,9\n2,7"),
    "xml": (log, XML),
    "layers": (log, LAYERS),
    "inventory": (screen, INVENTORY),
}
PIECES = [*"0-.,;\"'\n\t #=[]<>&\\\0\x1b²１ー", "e308", "e999", "e-320", "9" * 400, "nan", ""]
DAMAGE = st.lists(
    st.tuples(
        st.randoms(use_true_random=True),
        st.integers(0, 6),
        st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=3),
    ),
    min_size=1,
    max_size=3,
)


def damaged(data, damage):
    """Mostly at the end of a number, where it gets furthest into the reader."""
    for random, length, piece in damage:
        ends = [k + 1 for k in range(len(data)) if data[k : k + 1].isdigit()]
        at = random.choice(ends) if ends and length < 3 else random.randint(0, len(data))
        data = data[:at] + piece + data[at + length // 2 * 2 :]
    return data


@pytest.mark.parametrize("name", READERS)
def test_damaged_files(tmp_path, name):
    read, sample = READERS[name]
    path = tmp_path / "sample"
    path.write_bytes(sample.encode())
    assert read(path)

    @seeded
    @given(DAMAGE.map(lambda damage: damaged(sample.encode(), damage)))
    def survives(data):
        path.write_bytes(data)
        with suppress(suimon.InputError):
            read(path)

    survives()


@settings(seeded, max_examples=60)
@given(st.sampled_from([b"", b"{", b"<", b"\xff\xfe", b"PK\x03\x04"]), st.binary(max_size=60))
def test_arbitrary_bytes(tmp_path, start, rest):
    (tmp_path / "sample").write_bytes(start + rest)
    for read in {read for read, _ in READERS.values()}:
        with pytest.raises(suimon.InputError):
            read(tmp_path / "sample")


@cache
def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (("下端深度", "土質名", "N値"), (2.5, "シルト", 3), (6.5, "細砂", 12)):
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        return {name: archive.read(name) for name in archive.namelist() if "theme" not in name}


@seeded
@given(DAMAGE)
def test_damaged_workbooks(tmp_path, damage):
    with zipfile.ZipFile(tmp_path / "book", "w") as archive:
        for name, content in workbook().items():
            archive.writestr(name, damaged(content, damage) if "sheet1" in name else content)
    for read in (log, screen):
        with suppress(suimon.InputError):
            read(tmp_path / "book")


def places(node, path=""):
    items = node.items() if isinstance(node, dict) else enumerate(node)
    for key, item in items:
        yield f"{path}{key}"
        if isinstance(item, dict | list):
            yield from places(item, f"{path}{key}.")


ODD = [0, -1, 1e308, -1e308, 1e-320, 10**30, "", "x", True, [], {}, [[]], [0], [{}], {"a": 1}]


@pytest.mark.parametrize("kind", kinds())
def test_any_value_at_any_key(tmp_path, kind):
    data = tomllib.loads(starter(kind))

    @seeded
    @given(st.sampled_from(list(places(data))), st.sampled_from(ODD))
    def survives(place, value):
        with suppress(suimon.InputError):
            suimon.load(write_project(tmp_path, edited(data, {place: value})))

    survives()
