"""The user's reading of the chart of G1/σc′ against FL and RL."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from suimon._arrays import Array
from suimon.inputs._files import Files
from suimon.inputs._schema import KeyProblem
from suimon.inputs._table import headed_table, read_rows
from suimon.structures.culvert._input.ground import Ground

_HEADINGS = {
    "FL": ("液状化抵抗率", "液状化抵抗率 FL"),
    "RL": ("繰返し三軸強度比", "繰返し三軸強度比 RL"),
    "G1_ratio": ("G1/σc'", "G1/σ'c", "G1/sigma_c", "せん断剛性比", "せん断剛性比 G1/σc'"),
}


@dataclass(frozen=True, eq=False)
class StiffnessChart:
    curves: dict[float, Array]
    """For each RL in rising order, [point, (FL, G1/σc′)] with rising FL."""

    def ratio(self, fl: float, rl: float) -> float | None:
        """Linear in the logarithm. None below the table, where the soil would be softer still."""
        strengths = list(self.curves)
        below = [each for each in strengths if each <= rl + 1e-9]
        if not below:
            return None
        around = sorted({below[-1], next((s for s in strengths if s >= rl - 1e-9), below[-1])})
        curves = [self.curves[each] for each in around]
        if any(fl < curve[0, 0] for curve in curves):
            return None
        logarithms = [np.interp(fl, curve[:, 0], np.log(curve[:, 1])) for curve in curves]
        return float(np.exp(np.interp(rl, around, logarithms)))


def chart_of(given: Ground, files: Files) -> StiffnessChart | None:
    key, points = "ground.stiffness_table", given.stiffness_table
    if given.stiffness_file is not None:
        key = "ground.stiffness_file"
        points = files.read(
            key, given.stiffness_file, partial(_points, sheet=given.stiffness_sheet)
        )
    if points is None:
        return None
    for fl, rl, ratio in points:
        if not (0 <= fl <= 2 and 0 < rl <= 5 and 1e-4 <= ratio <= 1e4):
            ranges = "FL 0 to 2, RL above 0 to 5, and G1/σc′ 0.0001 to 10000"
            raise KeyProblem(key, f"[{fl:g}, {rl:g}, {ratio:g}] should be {ranges}")
    curves = {}
    for rl in sorted({point[1] for point in points}):
        curve = curves[rl] = np.array(sorted((p[0], p[2]) for p in points if p[1] == rl))
        if (np.diff(curve[:, 0]) == 0).any():
            raise KeyProblem(key, f"gives one FL twice for RL = {rl:g}")
        if (np.diff(curve[:, 1]) < 0).any():
            raise KeyProblem(key, f"G1/σc′ should not fall as FL rises, as it does for RL = {rl:g}")
    return StiffnessChart(curves)


def _points(data: bytes, file: str, sheet: str | None) -> list[tuple[float, float, float]]:
    table = headed_table(read_rows(data, file, sheet), file, _HEADINGS, _HEADINGS)
    return [
        (table.number(row, "FL"), table.number(row, "RL"), table.number(row, "G1_ratio"))
        for row in table.rows
    ]
