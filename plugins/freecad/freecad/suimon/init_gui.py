"""Registers the workbench. FreeCAD imports this at start-up, by this name."""

from pathlib import Path

import FreeCADGui


class SuimonWorkbench(FreeCADGui.Workbench):
    MenuText = "Suimon"
    ToolTip = "Seismic verification of sluices / 樋門の耐震性能照査"
    Icon = str(Path(__file__).parent / "icons" / "Pier.svg")

    def Initialize(self) -> None:
        from freecad.suimon._gui._commands import register

        toolbar, menu = register()
        self.appendToolbar("Suimon", toolbar)
        self.appendMenu("Suimon", menu)

    def Activated(self) -> None:
        from freecad.suimon._gui._translation import translate_properties

        translate_properties()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


FreeCADGui.addWorkbench(SuimonWorkbench())
