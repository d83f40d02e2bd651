"""The faulty sluices, for the tests of the culvert and of its ground."""

import tomllib

from support import ROOT, edited


def sluice_fault(name, changes=None):
    text = (ROOT / f"tests/faults/sluice/{name}.toml").read_text(encoding="utf-8")
    return edited(tomllib.loads(text), changes or {})
