import pytest

from support import verify

BASE = {"bottom_m": 60, "soil": "gravel", "n": 50}


def clay(bottom, n=8):
    """Vs is 200 m/s at N = 8."""
    return {"bottom_m": bottom, "soil": "clay", "n": n}


def each_metre(*blows):
    return [(depth + 0.85, n, 30) for depth, n in enumerate(blows)]


@pytest.mark.parametrize(("depth", "expected"), [(9.9, "I"), (10, "II"), (29.9, "II"), (30, "III")])
def test_ground_type_from_layers(run_site, depth, expected):
    cases = run_site(layer=[clay(depth), BASE])
    assert cases["site"].values["ground_type"] == expected
    assert cases["site/ground"].values["TG_s"] == pytest.approx(4 * depth / 200)
    assert cases["site/ground"].verdict == "OK"


@pytest.mark.parametrize(
    ("last", "is_base"),
    [
        ({"soil": "clay", "n": 25}, True),
        ({"soil": "clay", "n": 24.9}, False),
        ({"soil": "sand", "n": 49.9}, False),
        ({"soil": "sand", "n": 10, "vs_m_s": 300}, True),
        ({"soil": "sand", "n": 60, "vs_m_s": 299}, False),
        ({"name": "花崗岩"}, True),
        ({"name": "花崗岩", "n": 20}, False),
        ({"name": "強風化花崗岩"}, False),
        ({"name": "コンクリート"}, False),
    ],
)
def test_what_counts_as_the_base(run_site, last, is_base):
    case = run_site(layer=[clay(3), {"bottom_m": 6, **last}])["site/ground"]
    assert case.values.get("base_depth_m") == (3 if is_base else None)
    assert case.verdict == ("OK" if is_base else "INCOMPLETE")


def test_a_stiff_lens_is_no_base(run_site):
    layers = [clay(3), {**BASE, "bottom_m": 9}, clay(35), BASE]
    assert run_site(layer=layers)["site/ground"].values["base_depth_m"] == 35


@pytest.mark.parametrize(
    ("blows", "base"),
    [((27, 27, 50, 48, 60), 2.5), ((27, 60, 20, 50, 50), 3.5), ((50, 50, 50, 50, 20), None)],
)
def test_the_base_can_start_inside_a_layer(run_site, cautions_of, exchange_xml, blows, base):
    xml = exchange_xml([(5.3, "砂")], each_metre(*blows))
    assert run_site(xml)["site/ground"].values.get("base_depth_m") == base
    assert ("thin_base" in cautions_of(xml)) == (base is not None)


def test_a_refusal_does_not_dominate_the_mean(run_site, exchange_xml):
    case = run_site(exchange_xml([(3, "砂")], [(1, 50, 2), (2, 4, 30)]))["site/ground"]
    assert case.values["TG_at_least_s"] == pytest.approx(4 * 3 / 240)


def test_a_log_without_a_base_leaves_the_type_open_unless_it_is_the_softest(run_site):
    case = run_site(layer=[clay(15)])["site/ground"]
    assert case.verdict == "INCOMPLETE"
    assert "TG_s" not in case.values
    assert "II or III" in case.check("ground_type").cause.en
    assert run_site(layer=[clay(15)], ground_type="III")["site/ground"].verdict == "OK"
    deep = run_site(layer=[clay(30)])
    assert (deep["site/ground"].verdict, deep["site"].values["ground_type"]) == ("OK", "III")


@pytest.mark.parametrize(("bottom", "verdict"), [(15, "OK"), (16, "INCOMPLETE")])
def test_a_layer_without_n_matters_only_if_it_could_change_the_type(run_site, bottom, verdict):
    layers = [clay(10), {"bottom_m": bottom - 0.5, "soil": "clay"}, BASE]
    assert run_site(layer=layers)["site/ground"].verdict == verdict


def test_a_thin_untested_layer_takes_the_lower_neighbour(run_site, exchange_xml):
    xml = exchange_xml([(1.3, "砂"), (1.7, "粘土"), (3, "砂")], each_metre(27, 8))
    row = run_site(xml)["site/ground"].tables["strata"][1]
    assert row["Vs_m_s"] == pytest.approx(200)
    assert "assumed" in row["velocity_source"].en


def test_ps_logging_comes_before_n(run_site, exchange_xml):
    intervals = [(0, 2, 100), (2, 6, 200), (6, 9, 400)]
    keys = "上端深度", "下端深度", "速度"
    more = [("S波試験", dict(zip(keys, each, strict=True))) for each in intervals]
    xml = exchange_xml([(6, "砂"), (9, "砂礫")], each_metre(*[30] * 8), more=more)
    assert run_site(xml)["site/ground"].values["TG_s"] == pytest.approx(4 * (0.02 + 0.02))


@pytest.mark.parametrize("layers", [[clay(15), BASE], [clay(15)]])
def test_a_given_type_that_the_log_contradicts_is_used_and_flagged(run_site, cautions_of, layers):
    cases = run_site(layer=layers, ground_type="I")
    assert cases["site"].values["ground_type"] == "I"
    assert "I is given and used, but the layers give II" in cases["site/ground"].title.en
    assert "layers give II" in cautions_of(layer=layers, ground_type="I")["ground_type_differs"]


def test_a_pier_takes_its_ground_type_from_the_layers(column):
    pier = verify("column", top={"site.ground_type": None, "site.layer": [clay(15), BASE]})
    assert [case.values for case in pier.cases] == [case.values for case in column.cases]
