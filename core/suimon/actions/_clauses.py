"""Where the actions' models come from."""

from suimon.codes._clause import Clause, Status

_CATALOGUE = "各種作用の整理"
_CONCRETE = "コンクリート標準示方書"


def catalogued(topic: str, status: Status = "printed") -> Clause:
    """The clause of a model of an action (作用モデル); 各種作用の整理. It is `unverified` for a
    model that the catalogue names without printing it, or misprints.
    """
    return Clause(_CATALOGUE, "", "", status, f"action_{topic}")


GODA = Clause("港湾の施設の技術上の基準・同解説", "", "", "secondary", "action_goda")
ROCKFALL = Clause("落石対策便覧", "H12", "", "unverified", "action_rockfall")
CARBONATION = Clause(_CONCRETE, "", "", "unverified", "action_carbonation")
CARBONATION_COVER = Clause(_CONCRETE, "2002", "", "secondary", "action_carbonation_cover")
CHLORIDE = Clause(_CONCRETE, "", "", "secondary", "action_chloride")
CHLORIDE_2012 = Clause(_CONCRETE, "2012", "", "unverified", "action_chloride_2012")
SURFACE_CHLORIDE = Clause(_CONCRETE, "", "", "unverified", "action_surface_chloride")
