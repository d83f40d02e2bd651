"""The whole sluice example, and the same with ten times the elements in the ground and the beam."""

import json
import math
import sys
import tempfile
import tomllib
from pathlib import Path

from measure import side_by_side

import suimon
from suimon.structures.culvert import Ground, Springs

EXAMPLE = Path(__file__).parent.parent / "examples" / "sluice.toml"


def run_command(folder: Path, times: int) -> list[str]:
    project = tomllib.loads(EXAMPLE.read_text(encoding="utf-8"))
    culvert = project["culvert"][0]
    culvert["ground"]["mesh_size_m"] = Ground().mesh_size_m / math.sqrt(times)
    culvert["springs"]["element_m"] = Springs().element_m / times
    file = folder / f"{times}.json"
    file.write_text(json.dumps(project))
    return [sys.executable, "-m", "suimon", "run", str(file), "--out", str(folder / str(times))]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        commands = {f"{times} × the elements": run_command(folder, times) for times in (1, 10)}
        shipped, fine = side_by_side(commands, rounds=2).values()
        for times in (1, 10):
            culvert = suimon.read_results(folder / str(times)).structure("Culvert")
            print(f"{culvert.case('ground/stages').values['elements']:.0f} elements in the ground")
    print(f"time × {fine.seconds / shipped.seconds:.1f}")
    print(f"memory × {fine.megabytes / shipped.megabytes:.1f}")


if __name__ == "__main__":
    main()
