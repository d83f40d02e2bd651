"""The leaf as girders, stiffeners and panels. Heights start at its bottom."""

from dataclasses import dataclass
from itertools import pairwise

from suimon._messages import Text, say
from suimon._units import MM
from suimon.codes.gate._skin_plate import CANTILEVER_FACTOR, panel_factor
from suimon.structures._steel.beam import Beam, net_section
from suimon.structures._steel.grades import steel_of
from suimon.structures._steel.tables import Girder, Stiffener
from suimon.structures.gate._input.gate import Gate

DIRECTION_FROM = {"front": 1, "back": -1}
"""The sign of a pressure on each face."""


@dataclass(frozen=True)
class Panel:
    """One row of skin panels: a bay between two girders, or the strip beyond an outer one."""

    title: Text
    bottom: float
    top: float
    short: float
    long: float | None
    """None for a strip."""
    girders: tuple[int, ...]
    stiffener: Beam | None = None

    @property
    def factor(self) -> float:
        return CANTILEVER_FACTOR if self.long is None else panel_factor(self.long / self.short)


class Leaf:
    def __init__(self, gate: Gate) -> None:
        self.gate = gate
        self.span, self.height = gate.span_m, gate.height_m
        self.width = gate.loaded_width_m or gate.span_m
        self.skin = steel_of(gate, gate.skin, gate.skin.thickness_mm)
        self.skin_thickness = gate.skin.thickness_mm * MM - 2 * self.skin.corrosion
        placed = sorted((y, k) for k, girder in enumerate(gate.girder) for y in girder.heights_m)
        self.heights = [height for height, _ in placed]
        self.girders = [
            self._beam(
                say("gate.girder", number=number),
                f"girder[{k}]",
                gate.girder[k],
                gate.girder[k].unbraced_m or self.span,
            )
            for number, (_, k) in enumerate(placed, 1)
        ]
        self.panels = [self._bay(k, *ends) for k, ends in enumerate(pairwise(self.heights))]
        low, high, last = self.heights[0], self.heights[-1], len(placed) - 1
        if low > 0:
            self.panels.insert(0, Panel(say("gate.bottom_strip"), 0.0, low, low, None, (0,)))
        if (above := self.height - high) > 0:
            self.panels.append(
                Panel(say("gate.top_strip"), high, self.height, above, None, (last,))
            )

    def compresses_free_flange(self, load: float) -> bool:
        """A load on the skin plate's own face compresses the flanges that are welded to it."""
        return load * DIRECTION_FROM[self.gate.skin.side] < 0

    def _bay(self, k: int, bottom: float, top: float) -> Panel:
        bay, between = top - bottom, {"low": k + 1, "high": k + 2}
        across, stiffener = self.span, None
        if profile := self.gate.stiffener:
            across = min(profile.spacing_mm * MM, self.span)
            stiffener = self._beam(say("gate.stiffener", **between), "stiffener", profile, bay)
        short, long = sorted((bay, across))
        return Panel(say("gate.panel", **between), bottom, top, short, long, (k, k + 1), stiffener)

    def _beam(self, title: Text, key: str, profile: Girder | Stiffener, unbraced: float) -> Beam:
        steel = steel_of(self.gate, profile, max(profile.web_mm, profile.flange_mm or 0))
        section = net_section(profile, steel.corrosion, self.skin_thickness)
        return Beam(title, key, profile, steel, section, unbraced)
