"""The whole sluice example, and the same with ten times the elements in the ground and the beam."""

import json
import sys
import tempfile
import tomllib
from pathlib import Path

from measure import side_by_side

import suimon
from suimon.structures.culvert import Springs

EXAMPLE = Path(__file__).parent.parent / "examples" / "sluice.toml"
MESH_SIZES = {1: 1.0, 10: 0.24}
"""The mesh is graded, so its count does not go with the square of the size."""


def run_command(folder: Path, times: int) -> list[str]:
    project = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    culvert = project["culvert"][0]
    culvert["ground"]["mesh_size_m"] = MESH_SIZES[times]
    culvert["springs"]["element_m"] = Springs().element_m / times
    file = folder / f"{times}.json"
    file.write_text(json.dumps(project))
    return [sys.executable, "-m", "suimon", "run", str(file), "--out", str(folder / str(times))]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        commands = {f"{times} × the elements": run_command(folder, times) for times in (1, 10)}
        shipped, fine = side_by_side(commands, rounds=1).values()
        for times in (1, 10):
            culvert = suimon.read_results(folder / str(times)).structure("Culvert")
            print(f"{culvert.case('ground/stages').values['elements']:.0f} elements in the ground")
    print(f"time × {fine.seconds / shipped.seconds:.1f}")
    print(f"memory × {fine.megabytes / shipped.megabytes:.1f}")


if __name__ == "__main__":
    main()
