"""Stresses and deflections against their limits. The formulas are shown in N and mm."""

from collections.abc import Iterator

from suimon._messages import Text, say
from suimon._units import MM, MM2, MPA
from suimon.codes._clause import Clause, own_rule
from suimon.codes.gate import _clauses as clauses
from suimon.codes.gate._allowable import combined_stress
from suimon.results._check import Check, compare, incomplete, severity_of
from suimon.structures._steel.limits import (
    Stress,
    bending_limit,
    combined_limit,
    flange_limit,
    shear_limit,
)
from suimon.structures.gate._model.forces import Forces, LoadedPanel, Response, girder_deflection

_ORDER = (
    "skin_stress",
    "skin_combined",
    "girder_bending",
    "girder_shear",
    "girder_combined",
    "girder_buckling",
    "girder_deflection",
    "stiffener_bending",
    "stiffener_shear",
    "stiffener_buckling",
)


def member_checks(responses: list[Response]) -> list[Check]:
    """The worst of each kind, over the members and the senses of loading."""
    checks = [c for each in responses for c in _Checker(each, len(responses) > 1).checks()]
    alike = ([check for check in checks if check.id == id] for id in _ORDER)
    return [max(group, key=severity_of) for group in alike if group]


class _Checker:
    def __init__(self, response: Response, name_loading: bool) -> None:
        self._response, self._name_loading = response, name_loading
        self._leaf, self._combination = response.loading.leaf, response.loading.combination

    def checks(self) -> Iterator[Check]:
        for loaded in self._response.panels:
            yield from self._skin(loaded)
            for forces in loaded.stiffener:
                yield from self._beam("stiffener", forces)
        for forces in self._response.girders:
            yield from self._beam("girder", forces)
            yield self._web(forces)
            yield self._deflection(forces)

    def _skin(self, loaded: LoadedPanel) -> Iterator[Check]:
        panel, leaf = loaded.panel, self._leaf
        numbers = {"k": panel.factor, "a": panel.short / MM, "p": abs(loaded.pressure) / MPA}
        numbers["t"] = leaf.skin_thickness / MM
        stress = Stress(loaded.stress, "{k} × {a}^2 × {p} / (100 × {t}^2)", numbers)
        clause = clauses.SKIN_PLATE if panel.long else own_rule("gate_strip")
        yield self._compare("skin_stress", stress, bending_limit(leaf.skin), clause, panel.title)
        for k in panel.girders:
            girder = self._response.girders[k]
            # The plate's own bending has both signs, so on one face it opposes the girder's.
            along = -girder.moment / girder.beam.section.skin_modulus
            stress = Stress(
                combined_stress(loaded.stress, along, 0.0),
                "√({σ1}^2 + {σ2}^2 − {σ1} × {σ2})",
                {"σ1": loaded.stress / MPA, "σ2": along / MPA},
            )
            where = say("gate.along", panel=panel.title, girder=girder.beam.title)
            limit = combined_limit(leaf.skin)
            yield self._compare("skin_combined", stress, limit, clauses.COMBINED_STRESS, where)

    def _beam(self, kind: str, forces: Forces) -> Iterator[Check]:
        beam, section, clause = forces.beam, forces.beam.section, clauses.ALLOWABLE_STRESS
        bending = _fibre_stress(forces, section.least_modulus)
        yield self._compare(
            f"{kind}_bending", bending, bending_limit(beam.steel), clause, beam.title
        )
        numbers = forces.numbers | {"Aw": section.shear_area / MM2}
        shear = Stress(forces.shear_stress, forces.shear_template + " / {Aw}", numbers)
        yield self._compare(f"{kind}_shear", shear, shear_limit(beam.steel), clause, beam.title)
        if not section.flange_area:
            return
        if self._leaf.compresses_free_flange(forces.load):
            modulus, limit, flange = section.free_modulus, flange_limit(beam), "free_flange"
        else:
            modulus, limit, flange = section.skin_modulus, bending_limit(beam.steel), "held_flange"
        stress, where = _fibre_stress(forces, modulus), say(f"gate.{flange}", member=beam.title)
        yield self._compare(f"{kind}_buckling", stress, limit, clauses.FLANGE_BUCKLING, where)

    def _web(self, forces: Forces) -> Check:
        """The largest moment and the largest shear are taken together, on the safe side."""
        beam, shear = forces.beam, forces.shear_stress
        bending = forces.moment / beam.section.web_modulus
        numbers = {"σ": bending / MPA, "τ": shear / MPA}
        stress = Stress(combined_stress(bending, 0.0, shear), "√({σ}^2 + 3 × {τ}^2)", numbers)
        limit = combined_limit(beam.steel)
        return self._compare("girder_combined", stress, limit, clauses.COMBINED_STRESS, beam.title)

    def _deflection(self, forces: Forces) -> Check:
        id, beam, leaf, clause = "girder_deflection", forces.beam, self._leaf, clauses.DEFLECTION
        moduli = []
        for steel in (beam.steel, leaf.skin) if beam.profile.skin_width_mm else (beam.steel,):
            if steel.modulus is None:
                return incomplete(id, steel.lacks("E_MPa"), clause)
            moduli.append(steel.modulus)
        ratio = leaf.gate.method.deflection_ratio
        if self._combination.shaking:
            ratio = leaf.gate.method.seismic_deflection_ratio or ratio
        template = (
            "{w} × {B} × (8 × {L}^3 − 4 × {L} × {B}^2 + {B}^3) / (384 × {E} × {I})"
            f" ≤ {{L}} / {ratio:g}"
        )
        numbers = forces.numbers | {"E": min(moduli) / MPA, "I": beam.section.inertia / MM**4}
        pair = girder_deflection(leaf, forces, min(moduli)) / MM, leaf.span / ratio / MM
        return compare(id, *pair, "mm", clause, template, numbers, self._where(beam.title))

    def _compare(
        self, id: str, stress: Stress, allowable: Stress | Text, clause: Clause, member: Text
    ) -> Check:
        """`allowable` is before the increase, or says why there is none."""
        if isinstance(allowable, Text):
            return incomplete(id, allowable, clause)
        increase = self._combination.stress_increase
        template = f"{stress.template} ≤ {{α}} × {allowable.template}"
        numbers = stress.numbers | allowable.numbers | {"α": increase}
        pair = stress.value / MPA, increase * allowable.value / MPA
        return compare(id, *pair, "N/mm²", clause, template, numbers, self._where(member))

    def _where(self, member: Text) -> Text:
        if not self._name_loading:
            return member
        return say("gate.where", member=member, loading=self._response.loading.title)


def _fibre_stress(forces: Forces, modulus: float) -> Stress:
    numbers = forces.numbers | {"Z": modulus / MM**3}
    return Stress(forces.moment / modulus, forces.moment_template + " / {Z}", numbers)
