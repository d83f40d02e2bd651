"""A pier's `[pier.method]`, which has no properties of its own."""

import tomllib
from pathlib import Path

import FreeCAD
from helpers import ROOT

from freecad.suimon import api


def check_each_choice_of_cover_survives_import_saving_and_export():
    column = (ROOT / "tests" / "cases" / "column-pier.toml").read_text("utf-8")
    for choice in ('"type-I"', "true", "false"):
        text = f"{column}\n[pier.method]\ncover_at_ultimate = {choice}\n"
        Path("in.toml").write_text(text, "utf-8")
        document = api.import_project("in.toml")
        saved = str(Path("pier.FCStd").absolute())
        document.saveAs(saved)
        FreeCAD.closeDocument(document.Name)
        document = FreeCAD.openDocument(saved)
        api.export_project(document, "out.toml")
        FreeCAD.closeDocument(document.Name)
        assert tomllib.loads(Path("out.toml").read_text("utf-8")) == tomllib.loads(text)
