"""What an action's key is called and measured in."""

from suimon._messages import Text, catalogue, say

# The longer of two endings comes first.
_UNITS = {
    "kN_m3": "kN/m³",
    "kNm_m": "kN·m/m",
    "kN_m": "kN/m",
    "kNm": "kN·m",
    "kN": "kN",
    "kPa": "kN/m²",
    "MPa": "N/mm²",
    "kg_m3": "kg/m³",
    "kgm2_m": "kg·m²/m",
    "kg_m": "kg/m",
    "t_m3": "t/m³",
    "W_m2K": "W/(m²·K)",
    "W_mK": "W/(m·K)",
    "W_m2": "W/m²",
    "J_kgK": "J/(kg·K)",
    "per_K": "1/K",
    "per_m": "1/m",
    "per_rad": "1/rad",
    "mm_root_yr": "mm/√yr",
    "cm2_yr": "cm²/yr",
    "L_day": "L/day",
    "m_s": "m/s",
    "percent": "%",
    "deg": "°",
    "m2": "m²",
    "m3": "m³",
    "C": "°C",
    **{unit: unit for unit in ("mm", "m", "s", "h", "min", "yr", "t", "Hz", "K")},
}


def unit_of(key: str) -> str:
    return next((unit for ending, unit in _UNITS.items() if key.endswith(f"_{ending}")), "")


def label_of(type_name: str, key: str) -> Text:
    """The type's own wording, or else the one that all share."""
    own = f"action_key.{type_name}.{key}"
    return say(own if own in catalogue() else f"action_key.{key}")
