import json

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from suimon import InputError
from suimon.motions.formats._columns import Given
from suimon.motions.formats._read import read_records
from support import SHARED, command, jma_text, needs_real_data

GAL = [0.0, 12.5, -30.0, 7.25, 10.25]


def read(text, encoding="utf-8", **given):
    return read_records(text.encode(encoding), "wave", Given(**given))


def knet(counts=(1000, 1100, 700, 1200), rate=2, seconds=2, peak="75.000", direction="E-W"):
    header = {
        "Origin Time": "2020/01/01 00:00:00",
        "Station Code": "TST001",
        "Sampling Freq(Hz)": f"{rate}Hz",
        "Duration Time(s)": seconds,
        "Dir.": direction,
        "Scale Factor": "2000(gal)/8000",
        "Max. Acc. (gal)": peak,
        "Memo.": "",
    }
    return "".join(f"{k:<18}{v}\n" for k, v in header.items()) + "".join(f"{c:9d}" for c in counts)


def peer(
    size="NPTS=      4, DT=   .0050 SEC,", third="ACCELERATION TIME SERIES IN UNITS OF G", tail=""
):
    title = "PEER NGA STRONG MOTION DATABASE RECORD\nTest, 1/1/2000, Array #6, 230 (STATION 9)"
    return f"{title}\n{third}\n{size}\n  .1000000E-01-.2500000E+00  .3000000E-01\n  .4E-01{tail}\n"


def columns(heading, separator=",", step=0.02):
    return heading + "".join(f"\n{k * step:.3f}{separator}{a}" for k, a in enumerate(GAL))


@needs_real_data
@pytest.mark.parametrize(
    ("file", "points", "step", "peaks"),
    [
        ("AOM0081801241951.NS", 13800, 0.01, {"NS": 36.185}),
        ("AOM0081801241951.EW", 13800, 0.01, {"EW": 30.248}),
        ("AOM0081801241951.UD", 13800, 0.01, {"UD": 18.632}),
        ("NGNH351106302345.NS1", 12000, 0.01, {"NS1": 0.231}),
        ("NGNH351106302345.NS2", 12000, 0.01, {"NS2": 1.769}),
        ("AA06EA01.csv", 30000, 0.01, {"NS": 280.2, "EW": 219.1, "UD": 144.5}),
        ("Q4149CF2.csv", 30000, 0.01, {"NS": 327.0, "EW": 280.8, "UD": 220.8}),
        ("RSN6_IMPVALL.I_I-ELC180-hor1.AT2", 5372, 0.01, {"180": 0.2808 * 980.665}),
        ("RSN6_IMPVALL.I_I-ELC-UP.AT2", 5378, 0.01, {"UP": 0.1781 * 980.665}),
        ("RSN77_SFERN_PUL164-hor1.AT2", 4172, 0.01, {"164": 1.219 * 980.665}),
        ("RSN77_SFERN_PULDWN-up.AT2", 4172, 0.01, {"DWN": 0.687 * 980.665}),
        ("elcentro_chopra.csv", 1560, 0.02, {"acc": 0.3188 * 980.665}),
    ],
)
def test_real_records(file, points, step, peaks):
    records = read_records((SHARED / "data/motions" / file).read_bytes(), file, Given())
    assert {(len(r.accelerations), r.step) for r in records} == {(points, step)}
    assert {r.name: 100 * r.peak for r in records} == pytest.approx(peaks, rel=7e-4)
    assert [r.is_vertical for r in records] == [n in ("UD", "UP", "DWN") for n in peaks]


def test_knet_is_scaled_once_and_loses_its_mean():
    (record,) = read(knet())
    assert (record.name, record.step) == ("EW", 0.5)
    assert record.accelerations * 100 == pytest.approx([0, 25, -75, 50])
    assert read(knet(direction="6"))[0].name == "UD2"


@pytest.mark.parametrize(
    "text",
    [
        peer(),
        peer("    4    0.00500    NPTS, DT", "ACCELERATION TIME HISTORY IN UNITS OF G"),
        peer(
            "NPTS=  4, DT= .00500 SEC",
            "ACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=0.1 Hz",
            " 0 0",
        ),
        peer(
            "4 0.005 NPTS, DT",
            "ACCELERATION TIME HISTORY IN UNITS OF G,  PGA= .25000 G, PGV= 3.6 CM/SEC",
        ),
    ],
)
def test_peer_header_styles(text):
    (record,) = read(text)
    assert (record.name, record.step) == ("230", 0.005)
    assert record.accelerations / 9.80665 == pytest.approx([0.01, -0.25, 0.03, 0.04])


@pytest.mark.parametrize("padding", ["", ",,,,,"])
def test_jma_as_downloaded_and_as_excel_saves_it(padding):
    records = read(jma_text(GAL, rate=50).replace("\r\n", padding + "\r\n"), "cp932")
    assert [(r.name, r.step) for r in records] == [("NS", 0.02), ("EW", 0.02), ("UD", 0.02)]
    assert records[0].accelerations * 100 == pytest.approx(GAL)


@pytest.mark.parametrize(
    ("text", "given"),
    [
        (columns("time (s),acc (gal)"), {}),
        (columns("試験波\n\n時刻(s)\t加速度(cm/s²)", "\t"), {}),
        (columns("# Time (sec)  Acc (cm/s/s)", "   "), {}),
        (columns("t,NS\ns,gal"), {}),
        (columns("単位：gal\n時間,波形"), {}),
        (columns("time;acc [gal]", ";").replace(".", ","), {}),
        (columns("time (ms),a_gal", step=20), {}),
        (columns("ｔｉｍｅ，ａｃｃ（ｇａｌ）", "，").replace("-", "－"), {}),
        (columns(""), {"unit": "gal"}),
        (columns("time,acc"), {"unit": "gal", "step": 0.02}),
        (columns("No,acc (gal)", step=1), {"step": 0.02}),
        ("dt = 0.02\nacc (gal)\n" + "\n".join(map(str, GAL)), {}),
        ("\n".join(map(str, GAL)), {"unit": "gal", "step": 0.02}),
        ("0 12.5 -30\n7.25 10.25", {"unit": "gal", "step": 0.02, "wrapped": True}),
        (columns("time,Level 2 (gal)"), {}),
        (columns("time,T (gal)"), {}),
        (columns("time,V (cm/s),A (gal)", ",1,"), {}),
        (columns("time,note,acc (gal)", ",x,"), {}),
        ("acc (gal),time (s)" + "".join(f"\n{a},{k * 0.02}" for k, a in enumerate(GAL)), {}),
        (columns("time,vel (cm/s),acc (gal)", ",1,"), {}),
    ],
)
def test_plain_columns(text, given):
    (record,) = read(text, **given)
    assert record.step == pytest.approx(0.02)
    assert record.accelerations * 100 == pytest.approx(GAL)


def test_each_column_has_its_own_unit():
    records = read("t,X (g),Y (m/s^2),Z (mm/s2)\n0,1,1,1\n0.01,0,0,0")
    assert [r.peak for r in records] == pytest.approx([9.80665, 1, 0.001])


def test_rounded_times_are_even():
    text = "t,a (gal)\n" + "\n".join(f"{k / 256:.3f},{k % 3}" for k in range(2000))
    assert read(text)[0].step == pytest.approx(1 / 256, rel=1e-5)


def test_excel_with_a_title_an_offset_and_a_second_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["設計波形"])
    for row in [["時刻(s)", "加速度(gal)"], *([k * 0.02, a] for k, a in enumerate(GAL))]:
        book.active.append([None, *row])
    book.create_sheet("memo").append(["notes"])
    book.save(tmp_path / "波.xlsx")
    assert "Sheet, memo" in command("motion", tmp_path / "波.xlsx").stderr
    done = command("motion", tmp_path / "波.xlsx", "--sheet", "Sheet", "--json")
    (component,) = json.loads(done.stdout)["components"]
    assert [component[key] for key in ("points", "dt_s", "pga_gal")] == pytest.approx([5, 0.02, 30])


@pytest.mark.parametrize(
    ("text", "given", "words"),
    [
        (knet(seconds=3), {}, "truncated: it has 4 of the 6"),
        (knet()[:120], {}, "truncated"),
        (knet(peak="80.000"), {}, "75 gal contradicts the header's 80.000"),
        (knet().replace("(gal)/8000", ""), {}, "Scale Factor"),
        (knet(), {"unit": "g"}, "fixes the unit"),
        (peer("NPTS= 5, DT= .005 SEC"), {}, "truncated"),
        (peer("NPTS= 3, DT= .005 SEC"), {}, "header says 3"),
        (peer(tail="E"), {}, "truncated"),
        (peer(third="VELOCITY TIME SERIES IN UNITS OF CM/S"), {}, "velocity"),
        (peer(third="ACCELERATION IN UNITS OF G, PGA= .31 G"), {}, "contradicts"),
        (peer(), {"step": 0.01}, "0.005 s, not"),
        (jma_text(GAL)[:-9], {}, "line 12: has 2 of 3 numbers; the file is truncated"),
        (jma_text(GAL)[:-4], {}, "truncated"),
        (jma_text(GAL).replace("12.500", "12.5x"), {}, "line 9"),
        (jma_text(GAL).replace("gal(", "g("), {}, "UNIT"),
        (columns("time,acc"), {}, "give `unit`"),
        (columns("time,acc (mgal)"), {}, "give `unit`"),
        (columns("time,acc (x10 gal)"), {}, "give `unit`"),
        (columns("time,acc (g)"), {"unit": "gal"}, "its unit is g"),
        (columns("time,acc (g)"), {}, "check the unit"),
        ("acc (gal)\n1\n-2\n3", {}, "give `dt_s`"),
        (columns("t,a (gal)").replace("0.060", "0.065"), {}, "line 5: the time step is uneven"),
        (columns("t,a (gal)").replace("\n0.040,-30.0", ""), {}, "uneven"),
        (columns("t,a (gal)").replace("7.25", "nan"), {}, "line 5: 'nan' is not a number"),
        (columns("t,a (gal)").replace("0.000,0.0", "0.000,NaN"), {}, "line 2"),
        (columns("t,a (gal)").replace("0.000,", "n/a,"), {}, "line 2"),
        (columns("t,NS (gal),EW (mgal)", ",1,"), {}, "give `unit`"),
        ("30\n" + "1\n-2\n" * 15, {"unit": "gal", "step": 0.01}, "number of points"),
        (
            "".join(f"{k / 50} 1 {k / 50 + 0.01} -2\n" for k in range(30)),
            {"unit": "gal"},
            "one pair",
        ),
        ("", {}, "no acceleration record"),
    ],
)
def test_what_is_wrong_is_said(text, given, words):
    with pytest.raises(InputError) as caught:
        read(text, **given)
    assert words in str(caught.value)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from([knet(), peer(), jma_text(GAL), columns("t,a (gal)")]), st.data())
def test_a_damaged_file_is_read_or_refused_but_never_crashes(text, data):
    start = data.draw(st.integers(0, len(text)))
    end = data.draw(st.integers(start, len(text)))
    damaged = text[:start] + data.draw(st.text('0123456789.,-E \n"x', max_size=4)) + text[end:]
    try:
        records = read(damaged)
    except InputError:
        return
    assert all(np.isfinite(r.accelerations).all() and r.step > 0 for r in records)
