"""The proxy of every object. Documents name this module and class, so neither may be renamed."""

from __future__ import annotations

from typing import Any

import FreeCAD


class Stateless:
    """FreeCAD 0.20 saves a proxy through the first pair, and later versions through the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None


class Feature(Stateless):
    # The imports wait for the first object, so that FreeCAD starts no slower for the workbench.

    def execute(self, obj: Any) -> None:
        from freecad.suimon._rebuild import rebuild

        rebuild(obj)

    def onChanged(self, obj: Any, name: str) -> None:
        from freecad.suimon._rebuild import property_changed

        property_changed(obj, name)

    def onDocumentRestored(self, obj: Any) -> None:
        from freecad.suimon._rebuild import restored

        restored(obj)


class _SaveWatcher:
    def slotStartSaveDocument(self, document: Any, file: str) -> None:
        from freecad.suimon._paths import note_folder

        note_folder(document, file)


def watch_saving() -> None:
    FreeCAD.addDocumentObserver(_SaveWatcher())
