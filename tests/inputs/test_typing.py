"""Project files as people type them."""

import json
import re
import tomllib
import typing
from pathlib import PureWindowsPath

import pytest
from pydantic import TypeAdapter

import suimon
from suimon._loading import resolve
from suimon._project import kinds
from suimon.loads._catalogue import TYPES, action_type
from suimon.structures._kind import starter
from suimon.structures.basin._input.score_table import BASIN_TABLE, read_table
from suimon.studies._input import read_study
from suimon.studies._input import starter as study_starter
from suimon.studies._keys import locate
from support import case_data, project_of, verify, write_project

WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}
KANA = WIDE | str.maketrans("-.,[]", "ー。、「」")


def typed(text, keys):
    """With the IME on for all but quoted text and comments."""
    parts = re.split(r"""("[^"\n]*"|'[^'\n]*'|#.*)""", text)
    return "".join(part if k % 2 else part.translate(keys) for k, part in enumerate(parts))


def saved(folder, text, encoding="utf-8"):
    path = folder / "平成 30年度" / "樋門　№1.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding, "replace"))
    return path


def digest(path):
    return resolve(suimon.load(path)).sha256


@pytest.mark.parametrize("kind", kinds())
def test_each_kind_typed_with_an_ime(tmp_path, kind):
    text = starter(kind)
    as_json = json.dumps(tomllib.loads(text), indent=1)
    clean = digest(saved(tmp_path, text))
    curly = re.sub(r'"([^"\n]*)"', r"”\1”", typed(text, WIDE)).replace("#", "＃")
    assert digest(saved(tmp_path, typed(text, WIDE), "cp932")) == clean
    assert digest(saved(tmp_path, typed(text, KANA), "utf-16")) == clean
    assert digest(saved(tmp_path, curly, "utf-8-sig")) == clean
    assert digest(saved(tmp_path, typed(as_json, WIDE), "cp932")) == clean
    assert digest(saved(tmp_path, text.replace("= true", "= TRUE"))) == clean


def test_studies_and_score_tables_typed_with_an_ime(tmp_path):
    clean = read_study(saved(tmp_path, study_starter()))
    assert read_study(saved(tmp_path, typed(study_starter(), WIDE), "cp932")) == clean
    text = BASIN_TABLE.read_text(encoding="utf-8")
    first, second = (read_table(each.encode("utf-16"), "") for each in (text, typed(text, WIDE)))
    assert first.model_dump() == second.model_dump()
    key = "pier[0].column.bar".translate(WIDE)
    assert locate(key, project_of("column")) == ("pier", 0, "column", "bar")


@pytest.mark.parametrize(
    "title",
    [
        '"１号　＝［樋門］＃２ \\" ”Ａ” True"',
        "'Ｃ：\\　”１”'",
        '"""１ "２"\n＃３　= TRUE""""',
        "'''１'\n２'''",
    ],
)
def test_quoted_text_is_never_retyped(tmp_path, title):
    text = f'format　＝　１ # it\'s ”１\ntitle ＝ {title}\nsite = ｛region="A2"， ground_type=２｝'
    assert suimon.load(saved(tmp_path, text)).title == tomllib.loads(f"t = {title}")["t"]


def choices_in(annotation):
    """(type with its validators, choices) for each choice of words within a field's type."""
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    literal = arguments[0] if origin is typing.Annotated else annotation
    if typing.get_origin(literal) is typing.Literal:
        yield annotation, [each for each in typing.get_args(literal) if isinstance(each, str)]
    else:
        for argument in arguments:
            yield from choices_in(argument)


def test_every_choice_in_any_case_and_width(every_table):
    seen = set()
    for table in every_table:
        for key, field in table.model_fields.items():
            if key == "type" and table in TYPES.values():
                continue
            for annotation, choices in choices_in(field.rebuild_annotation()):
                read = TypeAdapter(annotation).validate_python
                for choice in choices:
                    wide = choice.translate(WIDE)
                    forms = choice.upper(), choice.lower(), f"　{wide.title()} ", wide.swapcase()
                    for form in (*forms, wide.replace("－", "ー")):
                        assert read(form) == choice, (table, key)
                    seen.add(choice)
    assert {"direct", "L2-2", "III", "westergaard_mass", "splash", "6-", "m/s2"} < seen
    for name, table in TYPES.items():
        assert action_type(name.upper().translate(WIDE)) is table


@pytest.mark.parametrize("form", ["Ⅱ", "ⅱ", "II種", "2種", "２種", "第Ⅱ種地盤", "ii 種", "2", 2])
def test_ground_types(form):
    assert suimon.Site(region="ａ２", ground_type=form).ground_type == "II"
    basin = tomllib.loads(starter("basin"))["basin"][0] | {"ground_type": form}
    assert suimon.Project.model_validate({"basin": [basin]}).basin[0].ground_type == "II"


def test_the_results_are_those_of_the_clean_file(column):
    changes = {"type": "ＣＯＬＵＭＮ", "steel": "ｓｄ３４５", "fck_MPa": "２４"}
    assert verify("column", changes, {"site.ground_type": "2種"}).cases == column.cases


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("a = １，５００", "without commas"),
        ("a = 1,5 # m", "without commas"),
        ("a = 10²", "half-width"),
        ("a = .5", "digit on each side"),
        ("a = ２．５ｍ", "no unit"),
        ("a = Ⅱ種", "needs quotes"),
        ('a = "P1”', "both quotation marks"),
        ("a = ”data\\new.csv”", "both quotation marks"),
        ('a = "data\\波形.csv"', "single quotes"),
        ('[motion.a]\nfile = "data\\test.csv"', "single quotes"),
        ('site = {region = "A2", ground_type = "4種"}', "'I', 'II' or 'III'"),
    ],
)
def test_what_is_ambiguous_is_explained(tmp_path, line, words):
    with pytest.raises(suimon.InputError, match=words):
        suimon.load(saved(tmp_path, f"format = 1\n{line}\n"))


def test_a_name_that_differs_only_in_width(tmp_path):
    motion = {"synthetic": {"seed": 1}, "target": {"spectrum": "dam"}}
    data = case_data("column", {"time_history": [{"motion": "ｋｏｂｅ"}]}, {"motion.kobe": motion})
    with pytest.raises(suimon.InputError, match="`kobe` differs from it in letter case or width"):
        suimon.load(write_project(tmp_path, data))


def test_a_path_is_hashed_alike_on_windows(every_table):
    windows, dumped = PureWindowsPath("data/wave.csv"), []
    for table in every_table:
        for key, field in table.model_fields.items():
            if "pathlib" in repr(field.annotation) and table.__name__ != "Study":
                dumped.append(TypeAdapter(field.annotation).dump_python(windows, mode="json"))
                assert dumped[-1] == "data/wave.csv", (table, key)
    assert len(dumped) >= 6
