"""Where the dam has softened, zone by zone."""

from suimon._arrays import Array, Mask
from suimon._messages import say
from suimon._units import MM
from suimon.results._results import Table
from suimon.structures.dam._mesh import DamMesh
from suimon.structures.dam._outcome import Outcome


def softened_zones(body: DamMesh, widths: Array, opened: Mask, since: Array) -> Outcome:
    """`since` is the time at which each element softened."""
    softened, rows = widths > 0, Table()
    for k, zone in enumerate(body.section.zones):
        if (cracked := softened & (body.zones == k)).any():
            x, y = body.centroids[(widths * cracked).argmax()].round(1).tolist()
            rows.append(
                {
                    "dam_zone": zone.title,
                    "dam_softened_m2": round(float(body.areas @ cracked), 2),
                    "dam_open_m2": round(float(body.areas @ (cracked & opened)), 2),
                    "dam_width_mm": round(float(widths[cracked].max() / MM), 4),
                    "dam_x_m": x,
                    "dam_y_m": y,
                    "dam_first_softened_s": round(float(since[cracked].min()), 6),
                }
            )
    return Outcome(
        values={
            "crack_width_max_mm": float(widths.max() / MM),
            "softened_area_m2": float(body.areas @ softened),
            "open_area_m2": float(body.areas @ opened),
        },
        tables={"dam_cracks": rows} if rows else {},
        notes=[] if rows else [say("dam_cracking.none")],
    )
