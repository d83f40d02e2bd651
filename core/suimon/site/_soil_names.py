"""What a field name such as シルト混じり砂 or silty sand says about a soil."""

import re
from dataclasses import dataclass

from suimon.inputs._text import half_width
from suimon.site._input import Soil

# Where a name has several, as alternating beds do, the first of these counts.
_NOUNS: dict[Soil, str] = {
    "sand": r"砂質土|砂(?![礫利])|まさ|マサ|真砂|しらす|シラス|火山灰|軽石|スコリア|\bsands?\b",
    "gravel": r"礫質土|砂礫|砂利|礫|玉石|転石|[砕捨栗]石|岩[塊砕屑]|ズリ"
    r"|\b(?:gravel|cobble|boulder)s?\b",
    "silt": r"シルト|ローム|ヘドロ|\b(?:silt|loam)s?\b",
    "clay": r"粘性土|粘土|腐植土|腐食土|有機質土|泥炭|ピート|黒ボク|\b(?:clay|peat)s?\b",
}
_NOUN = re.compile("|".join(f"(?P<{soil}>{nouns})" for soil, nouns in _NOUNS.items()))
_QUALIFIES = re.compile(r"質|状|分|岩|混|まじ|交|入り|を")
_LISTED_ADMIXTURE = re.compile(r"(?:[・、,][^・、,質混]+)+(?:混|まじ)")
_ROCK = re.compile(
    r"(?:岩|チャート|ホルンフェルス|デイサイト|土丹)(?:盤|類|層|互層|優勢|風化|$|[\s()・、,~a-z\d])"
    r"|\b(?:(?:bed)?rock|(?:sand|mud|silt|lime)stone|granite|andesite|basalt|tuff|shale|slate)\b"
)
# Soil with pieces of concrete in it is soil.
_PAVING = re.compile(
    r"^(?!.*(?:片|ガラ|がら|塊|屑|混|まじ|廃棄|with|rubble|debris|waste))"
    r".*(?:コンクリート|アスファルト|アスコン|舗装|concrete|asphalt)"
)
_FILL = re.compile(r"盛り?土|埋め?[土戻立]|崖錐|崩積|\b(?:fill|embankment)\b")
_MADE_GROUND = re.compile(r"盛り?土|埋め?[土戻立]|堤体|堤防|築堤|\b(?:fill|embankment|levee)\b")
_DECAYED = re.compile(r"風化|破砕|変質|土丹|weathered|decomposed|fractured")
_MAY_BE_LEAN = re.compile(r"砂質|粘性土|低液性|低塑性|sandy|lean")
_MUCH_FINES = re.compile(r"(?:シルト|粘土|粘性土)質|silty|clayey")
_SOME_FINES = re.compile(r"(?:シルト|粘土|粘性土)(?:混|まじ)|with (?:silt|clay)")


@dataclass(frozen=True)
class NamedSoil:
    soil: Soil | None
    """None if the name does not tell."""
    least_fines: float
    """In %: the least that the name of a sand or gravel allows."""
    may_be_lean: bool
    """A clay of this name may have a low plasticity."""
    is_sound: bool
    """A rock of this name is natural and not decayed."""
    is_fill: bool
    """Made ground, or the paving on it."""


def read_name(name: str) -> NamedSoil:
    name = half_width(name).casefold().replace("れき", "礫").replace("レキ", "礫")
    soils = _main_soils(name)
    soil = next((each for each in _NOUNS if each in soils), None)
    paving = bool(_PAVING.search(name))
    if soil is None and (paving or _ROCK.search(name)):
        soil = "gravel" if _FILL.search(name) else "rock"
    fines = 15.0 if _MUCH_FINES.search(name) else 5.0 if _SOME_FINES.search(name) else 0.0
    return NamedSoil(
        soil,
        # Among several soils, the fines may belong to another.
        fines if len(soils) == 1 else 0.0,
        bool(_MAY_BE_LEAN.search(name)),
        not (paving or _DECAYED.search(name)),
        paving or bool(_MADE_GROUND.search(name)),
    )


def _main_soils(name: str) -> list[str | None]:
    """The classes of the nouns that do not merely qualify another, as 砂 does in 砂質シルト."""
    name = re.split(r"\bwith\b", name)[0]
    return [
        found.lastgroup
        for found in _NOUN.finditer(name)
        if not _QUALIFIES.match(name, found.end())
        and ("互層" in name or not _LISTED_ADMIXTURE.match(name, found.end()))
        # The 礫 of 火山礫凝灰岩 is a part of the rock's name.
        and not re.match(r"[^\s()・、,~質混]*岩(?![塊砕屑片])", name[found.end() :])
    ]
