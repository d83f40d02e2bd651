import pytest

import suimon
from suimon._loading import resolve
from suimon.site._cautions import site_cautions

_ELEMENTS = {
    "2.10": ("土質岩種区分", "土質岩種区分1"),
    "3.00": ("岩石土区分", "岩石土名"),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名"),
}


def _element(tag, fields):
    inner = "".join(f"<{tag}_{name}>{value}</{tag}_{name}>" for name, value in fields.items())
    return f"<{tag}>{inner}</{tag}>\n"


def _exchange_xml(layers=((10, "砂"),), tests=(), water=(), version="3.00", more=(), head=""):
    """`tests` are (depth, blows, penetration); `more` are (tag, fields) of any other element."""
    tag, name = _ELEMENTS[version]
    body = [_element(tag, {"下端深度": bottom, name: soil}) for bottom, soil in layers]
    keys = "開始深度", "合計打撃回数", "合計貫入量"
    body += [_element("標準貫入試験", dict(zip(keys, test, strict=True))) for test in tests]
    body += [_element("孔内水位", {"測定年月日": "0000-00-00", "孔内水位": w}) for w in water]
    body += [_element(*each) for each in more]
    return (
        '<?xml version="1.0" encoding="Shift_JIS"?>\n'
        '<!DOCTYPE ボーリング情報 SYSTEM "BED.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}">\n'
        f"<標題情報><調査基本情報><ボーリング名>B-1</ボーリング名></調査基本情報>{head}</標題情報>\n"
        f"<コア情報>\n{''.join(body)}</コア情報>\n</ボーリング情報>\n"
    )


@pytest.fixture
def exchange_xml():
    return _exchange_xml


@pytest.fixture
def site_project(tmp_path):
    """A `[site]` in zone A2, with `xml` as its borehole."""

    def make(xml=None, edition="R2", **site):
        if xml is not None:
            site["borehole"] = tmp_path / "log.xml"
            site["borehole"].write_bytes(xml.encode("cp932"))
        return suimon.Project.model_validate({"edition": edition, "site": {"region": "A2", **site}})

    return make


@pytest.fixture
def run_site(site_project):
    """Gives its cases by name."""

    def run(xml=None, **site):
        return {case.name: case for case in suimon.run(site_project(xml, **site)).conditions}

    return run


@pytest.fixture
def cautions_of(site_project):
    """Gives the English of its cautions by id."""

    def find(xml=None, **site):
        found = site_cautions(resolve(site_project(xml, **site)).site)
        return {each.id: each.text.en for each in found}

    return find
