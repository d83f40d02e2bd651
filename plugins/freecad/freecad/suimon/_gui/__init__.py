"""Everything that needs FreeCAD's window."""
