import json

import pytest

from suimon import InputError
from suimon.site._reading import read_log
from support import SHARED, command, needs_real_data


def read(text, encoding="utf-8"):
    return read_log(text.encode(encoding), "log.xml")


def warned(log):
    return " ".join(warning.en for warning in log.warnings)


@pytest.mark.parametrize(("version", "per_cm"), [("2.10", 1), ("3.00", 1), ("4.00", 10)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "euc_jp"])
def test_each_version_in_each_encoding(exchange_xml, version, per_cm, encoding):
    drives = [(1.15, "00", 45), (2.15, 3, 40), (3.15, 12, 30), (4.0, 50, 2), (5.0, 50, 0)]
    tests = [(depth, blows, cm * per_cm) for depth, blows, cm in drives]
    log = read(exchange_xml([(2, "シルト"), ("６．５", "砂礫")], tests, [1.2], version), encoding)
    assert [(x.bottom_m, x.name) for x in log.layers] == [(2, "シルト"), (6.5, "砂礫")]
    assert [test.penetration for test in log.tests] == [0.45, 0.4, 0.3, 0.02, 0]
    assert [test.n for test in log.tests] == [0, 2.25, 12, 750, 1500]
    assert (log.name, log.version, log.water_depth, log.warnings) == ("B-1", version, 1.2, ())


@pytest.mark.parametrize(("version", "drive", "unit"), [("4.00", 30, "cm"), ("3.00", 300, "mm")])
def test_the_other_versions_unit_is_noticed(exchange_xml, version, drive, unit):
    log = read(exchange_xml(tests=[(1, 5, drive), (2, 8, drive)], version=version))
    assert [test.n for test in log.tests] == [5, 8]
    assert f"plainly in {unit}" in warned(log)


def test_one_slip_of_unit_does_not_make_hard_ground(exchange_xml):
    log = read(exchange_xml(tests=[(1, 5, 300), (2, 8, 30), (3, 6, 300)], version="4.00"))
    assert [test.n for test in log.tests] == [5, 8, 6]
    assert "8 blows in 30 mm" in warned(log)


def test_blank_totals_come_from_the_increments_or_the_remark(exchange_xml):
    steps = {"0_10打撃回数": 2, "0_10貫入量": 15, "10_20打撃回数": 4, "10_20貫入量": 15}
    more = [
        ("標準貫入試験", {"開始深度": 1, **steps, "合計打撃回数": "", "合計貫入量": ""}),
        ("標準貫入試験", {"開始深度": 2, "合計貫入量": 50, "備考": "モンケン自沈"}),
    ]
    log = read(exchange_xml(tests=[("", "", "")], more=more))
    assert ([test.n for test in log.tests], log.warnings) == ([6, 0], ())


@pytest.mark.parametrize("blows", ["", "abc", "-1", "9999", "2.5"])
def test_an_unreadable_test_is_left_out_aloud(exchange_xml, blows):
    log = read(exchange_xml(tests=[(1, blows, 30), (2, 7, 30)]))
    assert [test.depth for test in log.tests] == [2]
    assert "cannot be read" in warned(log)


def test_tests_out_of_order_repeated_or_too_deep(exchange_xml):
    log = read(exchange_xml(tests=[(3, 9, 30), (1, 7, 30), (1, 4, 30), (15, 20, 30)]))
    assert [(test.depth, test.n) for test in log.tests] == [(1, 4), (3, 9), (15, 20)]
    assert "two tests at 1 m" in warned(log)
    assert "15 m is below the last layer" in warned(log)


@pytest.mark.parametrize(
    ("water", "depth", "warning"),
    [
        ([], None, ""),
        (["", "-99.99", "9999.99", "-999"], None, ""),
        (["1.75", "0.56", "-99.99"], 0.56, ""),
        (["9.99"], 9.99, ""),
        (["0"], 0, ""),
        (["-0.5"], -0.5, "above the ground"),
        (["45", "不明"], None, "not a depth within the hole"),
    ],
)
def test_water_levels(exchange_xml, water, depth, warning):
    log = read(exchange_xml(water=water))
    assert log.water_depth == depth
    assert warning in warned(log) if warning else not log.warnings


def test_a_dry_hole_written_as_zero(exchange_xml):
    dry = "孔内水位", {"孔内水位": "0.00", "水位種別備考": "水位なし"}
    assert read(exchange_xml(more=[dry])).water_depth is None


def test_a_slanting_or_unfinished_log_is_pointed_out(exchange_xml):
    head = "<ボーリング基本情報><総削孔長>30</総削孔長><角度>45</角度></ボーリング基本情報>"
    message = warned(read(exchange_xml(version="4.00", head=head)))
    assert "45°" in message
    assert "30 m long" in message


def test_stray_characters_in_remarks(exchange_xml):
    log = read(exchange_xml([(3, "砂 & 礫\x0b")]))
    assert log.layers[0].name == "砂 & 礫"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:-30], "cut short"),
        (lambda text: text.replace(">8<", ">2<"), "岩石土区分 2: its bottom"),
        (lambda text: text.replace(">8<", "><"), "岩石土区分 2: its bottom"),
        (lambda text: text.replace("岩石土区分", "地質区分"), "2.10, 3.00 or 4.00"),
        (lambda text: text.replace("ボーリング情報", "SOILTESTLIST"), "not a borehole log"),
        (lambda text: text.replace('SYSTEM "BED.DTD"', '[<!ENTITY a "砂">]'), "entities"),
        (lambda text: text.replace('SYSTEM "BED.DTD"', '[<!ENTITY a SYSTEM "a">]'), "entities"),
    ],
)
def test_bad_files_are_refused(exchange_xml, change, message):
    with pytest.raises(InputError, match=message):
        read(change(exchange_xml([(3, "砂"), (8, "粘土")])))


def test_json_is_utf8_on_any_console(tmp_path, exchange_xml):
    path = tmp_path / "log.dat"
    path.write_bytes(exchange_xml([(3, "砂")], [(1.15, 3, 40)], [0.8]).encode("cp932"))
    data = json.loads(command("borehole", path, "--json", env={"PYTHONIOENCODING": "ascii"}).stdout)
    assert data["water_level_m"] == 0.8
    assert [(x["top_m"], x["bottom_m"], x["name"]) for x in data["layers"]] == [(0, 3, "砂")]
    assert data["spt"] == [{"depth_m": 1.15, "blows": 3, "penetration_mm": 400, "n": 2.25}]
    shown = command("borehole", path, "--lang", "ja").stdout
    assert "基盤面に達していない" in shown
    assert "400" in shown


def test_the_command_says_what_is_wrong(tmp_path):
    (tmp_path / "notes.txt").write_text("hello")
    done = command("borehole", tmp_path / "notes.txt")
    assert (done.returncode, done.stdout) == (2, "")
    assert "neither borehole XML nor a layer table" in done.stderr


@needs_real_data
@pytest.mark.parametrize(
    ("pattern", "layers", "tests", "water", "first", "last"),
    [
        ("*3833-BED0001.xml", 12, 21, 0.2, (3, 0.4), (50, 0.02)),
        ("*3833-BED0001.derived_sjis.XML", 12, 21, 0.2, (3, 0.4), (50, 0.02)),
        ("*13402.xml", 18, 26, 0.56, (1, 0.25), (14, 0.3)),
        ("*K-NET*.xml", 14, 20, None, (14, 0.3), (44, 0.3)),
        ("*SHIGA*.xml", 12, 17, 5.68, (3, 0.35), (16, 0.3)),
        ("KKRDB*.xml", 15, 20, 2.0, (3, 0.3), (26, 0.3)),
    ],
)
def test_real_logs(run_site, pattern, layers, tests, water, first, last):
    (path,) = (SHARED / "data" / "boreholes").glob(pattern)
    log = read_log(path.read_bytes(), path.name)
    assert (len(log.layers), len(log.tests), log.water_depth) == (layers, tests, water)
    assert [(t.blows, t.penetration) for t in (log.tests[0], log.tests[-1])] == [first, last]
    finding = run_site(borehole=path)["site/L2-2"].values["finding"]
    assert finding == ("not_judged" if water is None else "liquefies")
