"""The worst of each check over the members, the states and both signs of the shaking."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon.results._check import Check, compare, incomplete, severity_of
from suimon.structures.spillway._checks.arms import arm_demands
from suimon.structures.spillway._checks.demands import (
    Demand,
    bent_members,
    deflection,
    skin_demands,
)
from suimon.structures.spillway._model.fields import Fields, ShakenGate
from suimon.structures.spillway._model.frame import GateFrame


@dataclass(frozen=True, eq=False)
class Survey:
    checks: list[Check]
    least: Array
    """[support, (x, y, z, their resultant)]: the reactions."""
    greatest: Array


def survey_rest(frame: GateFrame, rest: Fields) -> Survey:
    peaks = _Peaks(frame, 1.0, frame.spillway.method.deflection_ratio)
    peaks.take(rest, None, 1)
    return peaks.survey()


def survey_shaking(shaken: ShakenGate, rest: Fields) -> Survey:
    """The response is linear, so the reversed motion's is the same with the other sign."""
    frame, step = shaken.water.frame, shaken.shaking.step
    method = frame.spillway.method
    ratio = method.seismic_deflection_ratio or method.deflection_ratio
    peaks = _Peaks(frame, method.seismic_increase, ratio)
    for first, dynamic in shaken.blocks():
        times = (first + np.arange(len(dynamic.beams), dtype=np.float64)) * step
        for sign in (1, -1):
            peaks.take(rest.plus(dynamic, sign), times, sign)
    return peaks.survey()


class _Peaks:
    def __init__(self, frame: GateFrame, increase: float, deflection_ratio: float) -> None:
        self._frame, self._increase, self._deflection_ratio = frame, increase, deflection_ratio
        self._worst: dict[tuple[str, Text], tuple[float, Check]] = {}
        self._ranges: list[Array] = []

    def take(self, fields: Fields, times: Array | None, sign: int) -> None:
        sizes = np.linalg.norm(fields.reactions, axis=2, keepdims=True)
        reactions = np.concatenate([fields.reactions, sizes], axis=2)
        self._ranges += [reactions.min(axis=0), reactions.max(axis=0)]
        for demand in self._demands(fields):
            at = np.unravel_index(demand.values.argmax(), demand.values.shape)
            key, value = (demand.id, demand.member), float(demand.values[at])
            if key not in self._worst or value > self._worst[key][0]:
                where = demand.member
                if times is not None:
                    sense = "as_given" if sign > 0 else "reversed"
                    where = say(f"spillway.{sense}", member=where, time=times[at[0]])
                self._worst[key] = value, self._check(demand, at, where)

    def survey(self) -> Survey:
        alike: dict[str, list[Check]] = {}
        for _, check in self._worst.values():
            alike.setdefault(check.id, []).append(check)
        checks = [max(group, key=severity_of) for group in alike.values()]
        return Survey(checks, np.min(self._ranges, axis=0), np.max(self._ranges, axis=0))

    def _demands(self, fields: Fields) -> Iterator[Demand]:
        frame = self._frame
        ribs, *girders = bent_members(frame, fields)
        if frame.arms is not None:
            yield from arm_demands(frame, girders.pop(), self._increase)
        for k, girder in enumerate(girders):
            yield girder.bending("girder_bending")
            yield girder.shearing("girder_shear")
            yield girder.web("girder_combined")
            yield girder.free_flange("girder_buckling")
            yield deflection(frame, girder, fields.sags[:, k], self._deflection_ratio)
        yield ribs.bending("stiffener_bending")
        yield ribs.shearing("stiffener_shear")
        if ribs.section.flange_area:
            yield ribs.free_flange("stiffener_buckling")
        yield from skin_demands(frame, fields, ribs, girders)

    def _check(self, demand: Demand, at: tuple[np.intp, ...], where: Text) -> Check:
        if isinstance(limit := demand.allowable, Text):
            return incomplete(demand.id, limit, demand.clause)
        numbers = limit.numbers | {
            symbol: float(np.broadcast_to(values, demand.values.shape)[at]) / unit
            for symbol, (values, unit) in demand.numbers.items()
        }
        increase, template = 1.0, f"{demand.template} ≤ {limit.template}"
        if demand.id != "girder_deflection":
            increase = numbers["α"] = self._increase
            template = f"{demand.template} ≤ {{α}} × {limit.template}"
        pair = float(demand.values[at]) / demand.scale, increase * limit.value / demand.scale
        return compare(demand.id, *pair, demand.unit, demand.clause, template, numbers, where)
