"""The site's layers with the mechanical constants that the culvert's input gives them."""

from dataclasses import dataclass, replace

from suimon._messages import say
from suimon._units import MPA
from suimon.inputs._schema import KeyProblem
from suimon.results._unfinished import OutsideMethodError
from suimon.site._profile import SoilLayer, SoilProfile
from suimon.site._resistance import HIGHEST_N
from suimon.structures.culvert._input.soils import Soil

MODULUS_PER_BLOW = 2800.0
_THIN = 1.5


def missing(key: str) -> OutsideMethodError:
    """Raise this to make a case INCOMPLETE for want of an input."""
    return OutsideMethodError(say("cause.missing_input", key=key))


@dataclass(frozen=True)
class Stratum:
    """`given` has only defaults if no `[[culvert.soil]]` names the layer."""

    number: int
    layer: SoilLayer
    given: Soil
    borrowed_n: bool = False

    def key(self, name: str) -> str:
        return f"soil.{name} ({self.number}: {self.layer.name})"

    def modulus(self, depth: float) -> float:
        """E0."""
        if self.given.E0_MPa is not None:
            return self.given.E0_MPa * MPA
        if not (blows := self.layer.n_at(depth)):
            raise missing(self.key("E0_MPa"))
        return MODULUS_PER_BLOW * min(blows, HIGHEST_N)


def strata_of(profile: SoilProfile, soils: list[Soil]) -> list[Stratum]:
    """From the top down. An entry that names no layer, or one already named, raises KeyProblem."""
    chosen: dict[int, Soil] = {}
    for k, soil in enumerate(soils):
        numbers = [n for n, layer in enumerate(profile.layers, 1) if soil.layer in (n, layer.name)]
        if not numbers:
            known = ", ".join(f"{n} {layer.name}" for n, layer in enumerate(profile.layers, 1))
            raise KeyProblem(f"soil[{k}].layer", f"the site's layers are {known}")
        if any(number in chosen for number in numbers):
            raise KeyProblem(f"soil[{k}].layer", "names a layer a second time")
        if soil.E0_MPa is None and soil.E0_test != "spt":
            raise KeyProblem(f"soil[{k}].E0_MPa", "is required when `E0_test` is not spt")
        chosen |= dict.fromkeys(numbers, soil)
    layers = enumerate(profile.layers, 1)
    return [_stratum(profile, n, layer, chosen.get(n, Soil(layer=n))) for n, layer in layers]


def _stratum(profile: SoilProfile, number: int, layer: SoilLayer, given: Soil) -> Stratum:
    """A thin layer that falls between two tests takes the lower of their N values."""
    if layer.n_at(layer.top) is None and layer.thickness <= _THIN:
        above = (other.n_at(layer.top) for other in reversed(profile.layers[: number - 1]))
        below = (other.n_at(layer.bottom) for other in profile.layers[number:])
        nearest = [next((n for n in side if n is not None), None) for side in (above, below)]
        if known := [n for n in nearest if n is not None]:
            return Stratum(number, replace(layer, n=min(known)), given, borrowed_n=True)
    return Stratum(number, layer, given)
