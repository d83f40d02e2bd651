"""What the name of a load says that it is. Before `on_pier.load`, nothing else in a file did."""

import re
import unicodedata
from typing import Literal

Says = Literal["leaf", "about-leaf", "leaf-among-others", "other-of-leaf", "other", "nothing"]

_LEAF = re.compile(
    r"(?<![a-z])(?:(?:sluice|flood)?gates?|leaf|leaves|doors?|shutters?)(?![a-z])"
    r"|扉体|門扉|扉|ゲート|とびら"
)
_OTHER = re.compile(
    r"hoist|winch|actuator|motor|spindle|house|room|roof|shed|building|bridge|walkway|stair"
    r"|ladder|rail|fence|panel|cabinet|generator|screen|stop ?log|snow|crowd|guide|deck|slab"
    r"|spare|stand-?by|予備|修理用"
    r"|巻き?[上揚]|開閉[機装器]|電動機|スピンドル|ラック|上屋|建屋|[作械]室|屋根|橋|階段|梯子|タラップ"
    r"|手[摺す]|高欄|柵|[作御電]盤|発電機|スクリーン|角落|雪|群集|戸当|操作台|床版"
)
_FILLER = re.compile(
    r"(?<![a-z])(?:raised|lifted|open(?:ed)?|closed|hanging|hung|fully|up|left|right|middle|main"
    r"|cent(?:re|er)|steel|roller|slide|sluice|self|own|dead|weight|inertia|load|both|two|the|of"
    r"|no|[a-z])(?![a-z])"
    r"|自重|重量|荷重|慣性力|全?[開閉]|[吊引]き?り?上げ?|[左右]岸?側?|中央|鋼製|ローラー?|スライド"
    r"|本体|[時号門枚主の]|[\W\d_]"
)


_AND = r"\b(?:and|with|plus|incl(?:uding|\.)?)(?![a-z])|[&+・、と]|及び|および|を?含む|込み"
_WITHOUT = r"\b(?:not\b|no (?:gate|lea))"


def says(name: str) -> Says:
    """`leaf` is a leaf and no more, and `leaf-among-others` a list such as 巻上機・扉体.

    ゲート設備 is `about-leaf`, and "Gate hoist" `other-of-leaf`: either may have a leaf in it.
    """
    text = unicodedata.normalize("NFKC", name).casefold()
    if not _LEAF.search(text):
        return "other" if _OTHER.search(text) else "nothing"
    if _is_only_leaf(text):
        return "leaf"
    is_list = re.search(_AND, text) and not re.search(_WITHOUT, text)
    if is_list and any(map(_is_only_leaf, re.split(f"{_AND}|[,(]", text))):
        return "leaf-among-others"
    return "other-of-leaf" if _OTHER.search(text) else "about-leaf"


def _is_only_leaf(text: str) -> bool:
    return bool(_LEAF.search(text)) and not _FILLER.sub("", _LEAF.sub(" ", text))
