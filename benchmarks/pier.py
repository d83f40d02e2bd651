"""The portal's static cases with report, beside importing the dependencies; and ten piers."""

import json
import sys
import tempfile
import tomllib
from pathlib import Path

from measure import IMPORTS, side_by_side

PORTAL = Path(__file__).parent.parent / "tests" / "cases" / "portal-pier.toml"


def run_command(folder: Path, count: int) -> list[str]:
    project = tomllib.loads(PORTAL.read_text(encoding="utf-8"))
    pier = project["pier"][0]
    del project["motion"], pier["time_history"]
    # Each pier has its own concrete, so that none is served from another's cached sections.
    project["pier"] = [pier | {"name": f"P{k}", "fck_MPa": 24 + k / 10} for k in range(count)]
    file = folder / f"{count}.json"
    file.write_text(json.dumps(project))
    return [sys.executable, "-m", "suimon", "run", str(file), "--out", str(folder / "out")]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        commands = {"import the dependencies": [sys.executable, "-c", IMPORTS]}
        commands |= {
            f"{n} portal(s), with report": run_command(Path(folder), n) for n in (1, 5, 10)
        }
        imports, one, five, ten = side_by_side(commands).values()
    print(f"one portal / imports: {one.seconds / imports.seconds:.2f}")
    print(f"ten portals / one: {ten.seconds / one.seconds:.2f}")
    early, late = (five.seconds - one.seconds) / 4, (ten.seconds - five.seconds) / 5
    print(f"a pier among the 6th to 10th / among the 2nd to 5th: {late / early:.2f}")


if __name__ == "__main__":
    main()
