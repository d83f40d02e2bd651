"""Whether the springs can hold the culvert at all, judged before it is solved."""

from suimon._messages import Text, say
from suimon.codes._clause import own_rule
from suimon.results._check import Check, compare, severity_of
from suimon.results._unfinished import OutsideMethodError
from suimon.structures.culvert._model.beam import Beam

_CLAUSE = own_rule("culvert_equilibrium")


def span_title(*indices: int) -> Text:
    return say("culvert.span", number=", ".join(str(k + 1) for k in indices))


def require_support(beam: Beam) -> None:
    """Where DE = 0 takes a span's springs away, only its joints can hold it."""
    joints, count = beam.support.geometry.joints, len(beam.spans)
    bedded = [sum(station.vertical is not None for station in span.stations) for span in beam.spans]
    held = {k for k in range(count) if bedded[k] >= 2}
    for _ in range(count):
        for k in set(range(count)) - held:
            beside = [(j, other) for j, other in ((k - 1, k - 1), (k, k + 1)) if other in held]
            ties = [joints[j] for j, _ in beside if beam.joint_shears[j] is not None]
            if bedded[k] + len(ties) + sum(bool(tie.rotation_kNm_rad) for tie in ties) >= 2:
                held.add(k)
    if loose := sorted(set(range(count)) - held):
        raise OutsideMethodError(say("culvert.unsupported", spans=span_title(*loose)))


def equilibrium_checks(beam: Beam, safety: float = 1.0) -> tuple[list[Check], bool]:
    """Each run of spans that pass shear against all that its springs can give.

    The springs carry only the net weight, so whether the beam can be solved is returned apart from
    whether the ground can bear the fill as well.
    """
    runs = [[0]]
    for k, shear in enumerate(beam.joint_shears, 1):
        runs = [*runs, [k]] if shear is None else [*runs[:-1], [*runs[-1], k]]
    bearing, uplift, solvable = [], [], True
    fill = beam.support.fill_weight * beam.support.geometry.width
    for run in runs:
        stations = [station for k in run for station in beam.spans[k].stations]
        net = sum(station.net_weight * station.length for station in stations)
        net += sum(load.weight for load in beam.loads if beam.span_at(load.x) in run)
        cover = sum(fill * s.bedding.cover * s.length for s in stations)
        capacity = sum(s.bedding.bearing * s.length for s in stations)
        holding = sum(s.bedding.drag * s.length for s in stations if s.vertical is not None)
        numbers = {"W−U": net, "U−W": -net, "Σγ·h·B": cover, "ΣDE·qu·B": capacity, "ΣPv·B": holding}
        where, template = span_title(*run), "max({W−U} + {Σγ·h·B}, 0) ≤ {ΣDE·qu·B}"
        template += f" / {safety:g}" if safety != 1 else ""
        pair = max(net + cover, 0), capacity / safety
        bearing.append(compare("bearing", *pair, "kN", _CLAUSE, template, numbers, where))
        if net < 0:
            uplift.append(
                compare("uplift", -net, holding, "kN", _CLAUSE, "{U−W} ≤ {ΣPv·B}", numbers, where)
            )
        solvable &= -holding <= net <= capacity
    return [max(checks, key=severity_of) for checks in (bearing, uplift) if checks], solvable
