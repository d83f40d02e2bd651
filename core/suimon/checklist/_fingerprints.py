"""A project as the plain data that a signature vouches for, and its fingerprint."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from suimon._checklist_input import FINGERPRINT_LENGTH
from suimon.inputs._files import file_name

if TYPE_CHECKING:
    from suimon._loading import Resolved

Data = dict[str, Any]


class Inputs:
    """The project as plain data: no defaults, and each file as its hash rather than its path."""

    def __init__(self, resolved: "Resolved", as_typed: bool = False) -> None:
        """`as_typed` omits what one part takes from another: leaves, and the natural ground."""
        has_on_pier = any(gate.on_pier for gate in resolved.project.gate)
        project = resolved.typed if as_typed and not has_on_pier else resolved.project
        self._files = resolved.files
        self._data: Data = self._plain(project.model_dump(exclude_defaults=True))
        self._bind_actions()
        self.edition = project.edition
        self.site: Data = self._data.get("site", {})
        site = resolved.site
        if not as_typed and site and site.profile and site.profile.natural_depth:
            self.site["natural_ground_m"] = site.profile.natural_depth
        self.shaking = site and [self.edition, site.region, site.ground_type]
        """All that a pier or a gate takes from the site."""
        self.fl_method = site and site.profile and site.liquefaction_method

    def each(self, kind: str, scope: Callable[["Inputs", Data], object]) -> Data:
        """By name, so the order of the structures does not count."""
        return {kind: {each["name"]: scope(self, each) for each in self._data.get(kind, [])}}

    def pier(self, name: str) -> Data:
        return next(each for each in self._data["pier"] if each["name"] == name)

    def _bind_actions(self) -> None:
        """The sheet judges a gate's combinations, which depend on their actions, and no others."""
        actions = {action["name"]: action for action in self._data.get("action", [])}
        for structure in (*self._data.get("pier", []), *self._data.get("culvert", [])):
            structure.pop("combination", None)
        for gate in self._data.get("gate", []):
            for combination in gate.get("combination", []):
                for placement in combination.get("action", []):
                    action = placement["action"] = actions[placement["name"]]
                    if "level" in action:
                        placement["site"] = [self._data.get(key) for key in ("site", "edition")]

    def _plain(self, value: Any) -> Any:
        if isinstance(value, Path):
            relative = file_name(value)
            return self._files.get(relative, relative)
        if isinstance(value, dict):
            return {key: self._plain(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [self._plain(item) for item in value]
        return value + 0.0 if isinstance(value, float) else value


def fingerprint(content: object) -> str:
    digest = hashlib.sha256(json.dumps(content, sort_keys=True).encode())
    return digest.hexdigest()[:FINGERPRINT_LENGTH]
