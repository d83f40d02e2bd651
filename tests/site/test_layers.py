"""Layer tables, soil names, and what is assumed from them."""

import io

import openpyxl
import pytest

import suimon
from suimon.site import Layer
from suimon.site._assumptions import profile_of
from suimon.site._log import BoreholeLog
from suimon.site._reading import read_log
from suimon.site._resistance import exemption_of, resistance_at
from suimon.site._soil_names import read_name
from support import write_project

LAYERS = (
    Layer(bottom_m=2.5, name="砂", n=5, unit_weight_kN_m3=17.5, fc_percent=12, ip=0, alluvial=True),
    Layer(bottom_m=7, name="砂礫", n=50, d50_mm=6.5, alluvial=False),
)
ENGLISH = """bottom_m,name,N,Unit weight (kN/m3),FC (%),Ip,D50 (mm),alluvial
2.5,砂,5,17.5,12,NP,,yes
7,砂礫,>50,,-,,6.5,no
"""
JAPANESE = """土質定数表
層厚 H (m),土質名,Ｎ値,単位体積重量 γt (kN/m³),細粒分含有率 FC (%),塑性指数,平均粒径 D50 (mm),沖積
２．５,砂,5,17.5,12%,NP,,沖積
4.5,砂礫,50以上,,,,6.5,洪積
"""


def table(text):
    return read_log(text.encode("cp932"), "layers.csv")


def completed(**fields):
    return profile_of(BoreholeLog((Layer(bottom_m=5, **fields),))).layers[0]


@pytest.mark.parametrize("text", [ENGLISH, JAPANESE, ENGLISH.replace(",", ";").replace(".", ",")])
def test_csv(text):
    log = read_log(text.encode(), "layers.csv")
    assert (log.layers, log.warnings) == (LAYERS, ())


def test_excel():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["表紙"])
    sheet = book.create_sheet("B-1")
    for line in JAPANESE.splitlines():
        sheet.append([float(c) if c[-2:] == ".5" else c for c in line.split(",")])
    book.save(data)
    assert read_log(data.getvalue(), "layers.xlsx", "B-1").layers == LAYERS
    with pytest.raises(suimon.InputError, match="B-1"):
        read_log(data.getvalue(), "layers.xlsx")


def test_what_a_table_does_not_use_is_named():
    log = table("地下水位 1.5 m,\n深度,土質,D50 (cm),地下水位\n3,砂,0.02,1.2\n")
    assert (log.layers[0].d50_mm, log.water_depth) == (None, 1.2)
    assert "D50 (cm)" in log.warnings[0].en
    assert "地下水位 1.5 m" in log.warnings[1].en


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("bottom_m,name\n3,砂\n2,砂", "line 3, bottom_m"),
        ("top_m,bottom_m,name\n0,3,砂\n4,6,砂", "line 3, top_m: is 4"),
        ("bottom_m,層厚,name\n3,3,砂\n6,2,砂", "line 3, 層厚: is 2"),
        ("bottom_m,name,γt\n3,砂,1.8", "line 2, γt"),
        ("bottom_m,name,γt,γsat\n3,砂,19,10", "buoyancy"),
        ("bottom_m,name,FC,D50\n3,粘土,80,20", "impossible"),
        ("bottom_m,name,N\n3,砂,5~10", "line 2, N"),
        ("bottom_m,name,N\n3,砂,5,5", "more cells"),
        ("bottom_m,name,soil\n3,As,mud", "line 2, soil"),
        ("bottom_m,name,地下水位\n3,砂,-1.5", "minus"),
    ],
)
def test_bad_tables(text, message):
    with pytest.raises(suimon.InputError, match=message):
        table(text)


@pytest.mark.parametrize(
    ("soil", "names"),
    [
        (
            "sand",
            "細砂 シルト質砂 礫混り砂 砂質土 砂利・礫混り砂 砂・シルト互層 強風化花崗岩(まさ土)",
        ),
        ("sand", "粘土・砂質シルト・砂互層 火山灰 Silty_SAND sand_with_clay"),
        ("gravel", "砂礫 玉石混じり砂礫 盛土(粘土混り砂礫) 礫質土 砂れき 盛土(泥岩) sandy_gravel"),
        (
            "silt",
            "砂質シルト 盛土、礫混じり砂質シルト 粘土質シルト ｼﾙﾄ シルト(砂混じり) clayey_silt",
        ),
        ("clay", "シルト質粘土 砂礫混じり粘土 砂・礫混じり粘土 岩片混じり粘土 火山灰質粘性土 peat"),
        ("rock", "砂岩 シルト岩 風化火山礫凝灰岩 砂質泥岩 砂岩泥岩互層 マサ状風化岩 sandstone"),
        ("rock", "軟岩Ⅰ 花崗岩CM級 砂岩優勢互層"),
        (None, "盛土 表土 Ac1 ?"),
    ],
)
def test_soil_names(soil, names):
    found = {name: read_name(name.replace("_", " ")).soil for name in names.split()}
    assert found == dict.fromkeys(found, soil)


@pytest.mark.parametrize(
    ("fields", "exemption"),
    [
        ({"name": "粘土"}, "plastic_fines"),
        ({"name": "粘土", "ip": 12}, None),
        ({"name": "砂質粘土"}, None),
        ({"name": "粘性土"}, None),
        ({"name": "シルト"}, None),
        ({"name": "シルト", "soil": "clay"}, None),
        ({"name": "シルト", "ip": 22}, "plastic_fines"),
        ({"name": "玉石"}, None),
        ({"name": "盛土"}, None),
        ({"name": "花崗岩"}, "not_alluvial"),
    ],
)
def test_only_clay_and_rock_are_exempt_by_name(fields, exemption):
    assert exemption_of(completed(**fields)) == exemption


def test_a_broad_class_in_a_table_exempts_nothing():
    profile = profile_of(table("下端深度,土質名,土質区分\n3,Ac1,粘性土\n6,砂礫,砂質土\n"))
    assert [(x.cohesive, x.ip, x.d50) for x in profile.layers] == [
        (True, None, None),
        (False, None, 10),
    ]


def test_assumed_values_are_marked_and_given_ones_are_not():
    layer = completed(name="シルト質砂", unit_weight_kN_m3=16.5, alluvial=True)
    assert (layer.fc, layer.saturated_unit_weight) == (15, 16.5)
    assert layer.assumed == {"soil", "fc", "saturated_unit_weight"}


def test_stresses_and_n_of_a_profile(exchange_xml):
    xml = exchange_xml([(2, "粘土"), (6, "砂"), (7, "砂")], [(3, 4, 30), (5, 12, 30)], [4])
    profile = profile_of(read_log(xml.encode(), "log.xml"), design_water_depth=1)
    assert [profile.n_at(depth) for depth in (1, 2.1, 4.1, 4.2, 6.5)] == [None, 4, 4, 12, None]
    assert profile.total_stress(5) == pytest.approx(14 + 15 + 3 * 18)
    assert profile.effective_stress(5) == pytest.approx(83 - 4 * 9.8)
    assert profile.total_stress(10) == pytest.approx(83 + 5 * 18)
    # N was measured under the lower water level.
    n1 = resistance_at(profile, profile.layers[1], 5, "H29").n1
    assert n1 == pytest.approx(170 * 12 / (2 * 14 + 2 * 17 + 18 - 9.8 + 70))
    assert resistance_at(profile, profile.layers[2], 6.5, "H29") == "no_n"


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ({}, "site.ground_type: is required"),
        ({"ground_type": "II", "water_level_m": 1}, "site.water_level_m: needs"),
        ({"layer": [{"bottom_m": 3}]}, r"site.layer\[0\].name"),
        ({"layer": [{"bottom_m": 3, "soil": "sand"}] * 2}, r"site.layer\[1\].bottom_m"),
        ({"layer": [{"bottom_m": 3, "soil": "sand", "fc": 3}]}, "unknown key"),
        ({"borehole": "missing.xml"}, "site.borehole: .*cannot be read"),
        ({"borehole": "log.csv", "layer": [{"bottom_m": 3}]}, r"layers: 2.5, 7$"),
        ({"borehole": "log.csv", "layer": [{"bottom_m": 7}] * 2}, "given twice"),
        ({"borehole": "log.csv", "layer": [{"bottom_m": 7, "d10_mm": 8}]}, r"layer\[0\].d10_mm"),
    ],
)
def test_bad_sites(tmp_path, site, message):
    (tmp_path / "log.csv").write_text(ENGLISH, encoding="utf-8")
    with pytest.raises(suimon.InputError, match=message):
        suimon.load(write_project(tmp_path, {"format": 1, "site": {"region": "A2", **site}}))
