"""The temperatures through a member in the weather, and the stress of their restraint."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from suimon._arrays import Array
from suimon.actions._clauses import catalogued
from suimon.actions._heat import Slab
from suimon.inputs._schema import KeyProblem
from suimon.loads._action import Action, Real, Whole, key, listed
from suimon.loads._sheet import Sheet

_Celsius = Annotated[Real, Field(ge=-60, le=100)]
_Flux = Annotated[Real, Field(ge=0, le=1500)]
_Hour = Annotated[Real, Field(ge=0, le=10_000)]
_HOUR = 3600.0
_LONGEST_STEP = 600.0
_LEAST_STEPS, _MOST_STEPS = 400, 60_000
_MOST_READINGS = 9000
_PLOTTED = 400
_STRESS = "{RN} × ({T0} − {Tm}) − {RM} × {ΔT} × {ξ} + ({Tm} + {ΔT} × {ξ} − {T})"


class Temperature(Action):
    _phenomenon, _clause, _is_force = "heat", catalogued("heat", "unverified"), False

    type: Literal["temperature"] = "temperature"
    thickness_m: Real = key("", 0.005, 10, 0.5)
    density_kg_m3: Real = key("ρ", 100, 9000, 2350)
    specific_heat_J_kgK: Real = key("c", 100, 5000, 1050)
    conductivity_W_mK: Real = key("λ", 0.02, 300, 2.6)
    absorptivity: Real = key("a", 0, 1, 0.6)
    emissivity: Real = key("ε", 0, 1, 0.9)
    front_transfer_W_m2K: Real = key("hc", 0, 1e5, 14)
    back_transfer_W_m2K: Real = key("", 0, 1e5, 8)
    time_h: list[_Hour] = listed("", [0, 5, 9, 12, 15, 19, 24], 2, _MOST_READINGS)
    air_C: list[_Celsius] = listed("Ta", [26, 24, 30, 33, 34, 29, 26], 2, _MOST_READINGS)
    solar_W_m2: list[_Flux] = listed("I", [0, 0, 650, 900, 650, 0, 0], 2, _MOST_READINGS)
    sky_W_m2: list[_Flux] = listed("R", [400, 390, 420, 440, 440, 415, 400], 2, _MOST_READINGS)
    behind_C: list[_Celsius] | None = listed("", None, 2, _MOST_READINGS, default=None)
    cycles: Whole = key("", 1, 400, 3, default=1)
    initial_C: Real = key("T0", -60, 100, 28)
    E_MPa: Real = key("E", 100, 300_000, 25_000)
    expansion_per_K: Real = key("α", 1e-6, 1e-4, 1e-5)
    poisson: Real = key("ν", 0, 0.49, 0.2)
    axial_restraint: Real = key("RN", 0, 1, 0)
    bending_restraint: Real = key("RM", 0, 1, 0.5)
    allowable_tension_MPa: Real | None = key("σa", 0.01, 2000, default=None)

    @model_validator(mode="after")
    def _has_its_weather(self) -> Self:
        weather = "air_C", "solar_W_m2", "sky_W_m2", "behind_C"
        self._require_as_long("time_h", *weather)
        if any(b <= a for a, b in pairwise(self.time_h)):
            raise KeyProblem("time_h", "each should be above the one before")
        for name in weather:
            if self.cycles > 1 and (values := getattr(self, name)) and values[0] != values[-1]:
                raise KeyProblem(name, "should end as it starts, since `cycles` repeats it")
        if self._steps() > _MOST_STEPS:
            message = f"needs over {_MOST_STEPS} steps; shorten it, or space its times more widely"
            raise KeyProblem("time_h", message)
        return self

    def _steps(self) -> int:
        shortest = min(b - a for a, b in pairwise(self.time_h)) * _HOUR
        duration = (self.time_h[-1] - self.time_h[0]) * _HOUR * self.cycles
        return max(math.ceil(duration / min(_LONGEST_STEP, max(shortest / 4, 1e-6))), _LEAST_STEPS)

    def _evaluate(self, sheet: Sheet) -> None:
        start, period = self.time_h[0], self.time_h[-1] - self.time_h[0]
        elapsed = np.linspace(0, period * self.cycles, self._steps() + 1)
        clock = start + elapsed - period * np.maximum(np.ceil(elapsed / period - 1e-12) - 1, 0)
        air, sun, sky, behind = (
            np.interp(clock, self.time_h, values)
            for values in (self.air_C, self.solar_W_m2, self.sky_W_m2, self.behind_C or self.air_C)
        )
        slab = Slab(
            self.thickness_m,
            self.conductivity_W_mK,
            self.density_kg_m3 * self.specific_heat_J_kgK,
            self.emissivity,
            self.front_transfer_W_m2K,
            self.back_transfer_W_m2K,
        )
        absorbed = self.absorptivity * sun + self.emissivity * sky
        found = slab.temperatures(self.initial_C, elapsed[1] * _HOUR, absorbed, air, behind)
        hours, hottest = start + elapsed, int(found[:, 0].argmax())
        sheet.step("t", "hottest_h", "", hours[hottest])
        self._show_flux(sheet, slab, *(float(v[hottest]) for v in (found[:, 0], air, sun, sky)))
        shown = np.unique(np.linspace(0, len(hours) - 1, _PLOTTED + 1).round().astype(int))
        faces = {"front_C": found[shown, 0], "back_C": found[shown, -1]}
        sheet.plot(time_h=hours[shown], **faces, air_C=air[shown])
        self._show_stress(sheet, slab, hours, found)

    def _show_flux(
        self, sheet: Sheet, slab: Slab, face: float, air: float, sun: float, sky: float
    ) -> None:
        sheet.step("Ts", "surface_max_C", "", face)
        sheet.given(I=sun, R=sky, **{"(Ta − Ts)": air - face})
        emitted = "−{ε} × 5.6704 × (({Ts} + 273.15) / 100)^4"
        convected = self.front_transfer_W_m2K * (air - face)
        flux = (
            sheet.step("qs", "solar_flux_W_m2", "{a} × {I}", self.absorptivity * sun)
            + sheet.step("qa", "sky_flux_W_m2", "{ε} × {R}", self.emissivity * sky)
            + sheet.step("qr", "emitted_flux_W_m2", emitted, -slab.emitted(face))
            + sheet.step("qc", "convected_flux_W_m2", "{hc} × {(Ta − Ts)}", convected)
        )
        sheet.step("q", "flux_W_m2", "{qs} + {qa} + {qr} + {qc}", flux)

    def _show_stress(self, sheet: Sheet, slab: Slab, hours: Array, found: Array) -> None:
        restraint = self.initial_C, self.axial_restraint, self.bending_restraint
        stiffness = self.E_MPa * self.expansion_per_K / (1 - self.poisson)
        stresses = stiffness * slab.restrained(found, *restraint)
        (mean, difference), profiles = slab.linear_part(found), {}
        sheet.step("Tmax", "mean_max_C", "", mean.max())
        sheet.step("Tmin", "mean_min_C", "", mean.min())
        sheet.step("ΔTmax", "difference_max_K", "", difference[np.abs(difference).argmax()])
        for symbol, name, sign in (("σc", "compression", -1), ("σt", "tension", 1)):
            time, node = divmod(int((sign * stresses).argmax()), stresses.shape[1])
            sheet.step("t", f"{name}_h", "", hours[time])
            sheet.step("x", f"{name}_depth_m", "", slab.depths[node])
            sheet.given(Tm=mean[time], ΔT=difference[time], T=found[time, node])
            sheet.given(ξ=0.5 - slab.depths[node] / slab.thickness)
            template = f"{{E}} × {{α}} / (1 − {{ν}}) × ({_STRESS})"
            sheet.step(symbol, f"{name}_MPa", template, stresses[time, node])
            profiles[f"at_{name}_MPa"] = stresses[time]
        sheet.plot(below_surface_m=slab.depths, **profiles)
        if self.allowable_tension_MPa is not None:
            pair = sheet.values["tension_MPa"], self.allowable_tension_MPa
            sheet.check("thermal_tension", "{σt} ≤ {σa}", pair, "N/mm²")
