"""English beside Japanese, chosen by FreeCAD's own language."""

from __future__ import annotations

from typing import Any, NamedTuple

import FreeCAD


def language() -> str:
    if FreeCAD.GuiUp:
        import FreeCADGui

        name = FreeCADGui.getLocale()
    else:
        name = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General").GetString("Language")
    return "ja" if name == "Japanese" else "en"


def say(en: str, ja: str) -> str:
    return ja if language() == "ja" else en


class Words(NamedTuple):
    """For wording that is written before the language is known."""

    en: str
    ja: str

    def __str__(self) -> str:
        return say(self.en, self.ja)


def worded(text: Any) -> str:
    """Wording from results.json, which holds both languages."""
    return str(text[language()] if isinstance(text, dict) else text or "")
