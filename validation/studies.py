"""The dam's table in docs/studies.md. It ends with 1 if a time history did not finish.

Run `python validation/studies.py [FOLDER]`. A folder keeps the cases, so that it can resume.
"""

import sys
import tempfile
from pathlib import Path

from suimon import studies

STUDY = Path(__file__).parent.parent / "examples" / "studies" / "dam-study.toml"
COLUMNS = {
    "modal/periods_s[0]": ".3f",
    "static/sigma3_min_MPa": ".2f",
    "lower-bound/sigma1_max_MPa": ".2f",
    "lower-bound/sigma3_min_MPa": ".2f",
    "lower-bound/dam_stresses[Inner CSG].dam_sigma1_MPa": ".2f",
    "lower-bound/base_tension_m": ".0f",
    "lower-bound/sliding_factor_A_min": ".2f",
}


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        out = sys.argv[1] if sys.argv[1:] else scratch
        results = studies.run(STUDY, out, progress=lambda line: print(line, file=sys.stderr))
    pairs: dict[tuple[str, str], list[studies.Row]] = {}
    for row in results.rows:
        pairs.setdefault((row.sweep[:3], row.name.partition(", ")[2]), []).append(row)
    for (section, name), pair in pairs.items():
        cells = [
            " / ".join(
                format(row.values[f"CSG-50/{column}"], style)
                for row in pair
                if f"CSG-50/{column}" in row.values
            )
            for column, style in COLUMNS.items()
        ]
        verdicts = " / ".join(row.verdict for row in pair)
        print(f"| {section} | {name} | {' | '.join(cells)} | {verdicts} |")
    return int(any("CSG-50/lower-bound/sigma1_max_MPa" not in row.values for row in results.rows))


if __name__ == "__main__":
    sys.exit(main())
