"""The sections of the stiffeners, girders and arms, after corrosion."""

from dataclasses import dataclass

from suimon._arrays import Array, Indices
from suimon._messages import Text
from suimon._units import MM
from suimon.model._quads import shear_modulus_of
from suimon.model.space import Beams
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._steel.beam import Beam, net_section
from suimon.structures._steel.grades import Steel, steel_of
from suimon.structures._steel.tables import Girder, Stiffener
from suimon.structures.spillway._input.keys import SpillwayKeys
from suimon.structures.spillway._input.parts import Arm

POISSON = 0.3
STEEL_DENSITY = 7.85


@dataclass(frozen=True, eq=False)
class Member:
    """Beams of one section, with their webs along local y. The skin's own strip is a shell."""

    beam: Beam
    elements: Beams
    share: float
    """How much of one real member each line of `elements` stands for."""
    area: float
    weak_modulus: float
    mass: float
    """Of a unit length of `elements`, before corrosion."""


def modulus_of(steel: Steel) -> float:
    if steel.modulus is None:
        raise OutsideMethodError(steel.lacks("E_MPa"))
    return steel.modulus


def beam_of(
    spillway: SpillwayKeys, title: Text, key: str, part: Girder | Stiffener | Arm, unbraced: float
) -> Beam:
    if isinstance(part, Arm):
        part = Girder(heights_m=[0], shape="H", **part.model_dump(exclude={"strut_MPa"}))
    steel = steel_of(spillway, part, max(part.web_mm, part.flange_mm or 0))
    section = net_section(part, steel.corrosion, skin_of(spillway)[1])
    return Beam(title, key, part, steel, section, unbraced)


def skin_of(spillway: SpillwayKeys) -> tuple[Steel, float]:
    """Its steel and its net thickness."""
    steel = steel_of(spillway, spillway.skin, spillway.skin.thickness_mm)
    return steel, spillway.skin.thickness_mm * MM - 2 * steel.corrosion


def member_of(beam: Beam, nodes: Indices, webs: Array, share: float = 1.0) -> Member:
    profile, modulus = beam.profile, modulus_of(beam.steel)

    def plates(lost: float) -> tuple[float, float, float, float]:
        sizes = profile.width_mm, profile.flange_mm, profile.web_mm, profile.depth_mm
        width, flange, web, depth = (size * MM - 2 * lost if size else 0.0 for size in sizes)
        return width, flange, web, depth - 2 * flange

    width, flange, web, clear = plates(0.0)
    mass = STEEL_DENSITY * (2 * width * flange + web * clear)
    width, flange, web, clear = plates(beam.steel.corrosion)
    flanges, area = 2 * width * flange, 2 * width * flange + web * clear
    apart = (width - web) / 2 if profile.shape == "channel" else 0.0
    weak = (flanges * width**2 + clear * web**3) / 12 + flanges * web * clear / area * apart**2
    fibre = max(width, web) / 2 + apart * web * clear / area
    elements = Beams(
        nodes=nodes,
        y_axes=webs,
        modulus=share * modulus,
        shear_modulus=shear_modulus_of(share * modulus, POISSON),
        area=area,
        shear_areas=(web * clear, 5 / 6 * (flanges or area)),
        torsion=(flanges * flange**2 + clear * web**3) / 3,
        inertias=(weak, beam.section.inertia),
    )
    return Member(beam, elements, share, area, weak / fibre, share * mass)
