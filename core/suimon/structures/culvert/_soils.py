"""The site's layers with the mechanical constants that the culvert's input gives them."""

from dataclasses import dataclass

from suimon._messages import say
from suimon._units import MPA
from suimon.inputs._schema import KeyProblem
from suimon.results._unfinished import OutsideMethodError
from suimon.site._profile import SoilLayer, SoilProfile
from suimon.structures.culvert._soil_input import Soil

MODULUS_PER_BLOW = 2800.0
_MOST_BLOWS = 50.0


def missing(key: str) -> OutsideMethodError:
    """Raise this to make a case INCOMPLETE for want of an input."""
    return OutsideMethodError(say("cause.missing_input", key=key))


@dataclass(frozen=True)
class Stratum:
    """`given` has only defaults if no `[[culvert.soil]]` names the layer."""

    number: int
    layer: SoilLayer
    given: Soil

    def key(self, name: str) -> str:
        return f"soil.{name} ({self.number}: {self.layer.name})"

    def modulus(self, depth: float) -> float:
        """E0."""
        if self.given.E0_MPa is not None:
            return self.given.E0_MPa * MPA
        if not (blows := self.layer.n_at(depth)):
            raise missing(self.key("E0_MPa"))
        return MODULUS_PER_BLOW * min(blows, _MOST_BLOWS)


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
    return [Stratum(n, layer, chosen.get(n, Soil(layer=n))) for n, layer in layers]


def stratum_at(strata: list[Stratum], depth: float) -> Stratum:
    return next((each for each in strata if depth <= each.layer.bottom), strata[-1])
