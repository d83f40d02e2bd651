"""Whether the springs can hold the culvert at all, judged before it is solved."""

from suimon._messages import Text, say
from suimon.codes._clause import own_rule
from suimon.results._check import Check, compare, gravity_of
from suimon.results._unfinished import OutsideMethodError
from suimon.structures.culvert._beam import Beam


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


def equilibrium_checks(beam: Beam) -> list[Check]:
    """The weight of each run of spans that pass shear, against all that its springs can give."""
    runs = [[0]]
    for k, shear in enumerate(beam.joint_shears, 1):
        runs = [*runs, [k]] if shear is None else [*runs[:-1], [*runs[-1], k]]
    found: dict[str, list[Check]] = {}
    for run in runs:
        stations = [station for k in run for station in beam.spans[k].stations]
        weight = beam.net_weight * sum(station.length for station in stations)
        weight += sum(load.weight for load in beam.loads if beam.span_at(load.x) in run)
        sprung = [station for station in stations if station.vertical is not None]
        if weight >= 0:
            id, names, limit = (
                "bearing",
                ("W−U", "ΣDE·qu·B"),
                sum(s.bedding.bearing * s.length for s in sprung),
            )
        else:
            id, names, limit = (
                "uplift",
                ("U−W", "ΣPv·B"),
                sum(s.bedding.drag * s.length for s in sprung),
            )
        numbers = dict(zip(names, (abs(weight), limit), strict=True))
        template, clause = f"{{{names[0]}}} ≤ {{{names[1]}}}", own_rule("culvert_equilibrium")
        check = compare(id, abs(weight), limit, "kN", clause, template, numbers, span_title(*run))
        found.setdefault(id, []).append(check)
    return [max(checks, key=gravity_of) for checks in found.values()]
