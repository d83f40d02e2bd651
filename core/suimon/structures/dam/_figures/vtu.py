"""A field as a VTK unstructured grid, which ParaView and FreeCAD open."""

import numpy as np

from suimon._arrays import Array, Indices
from suimon.structures.dam._model.fields import Field

_QUADRILATERAL = 9


def vtu(field: Field) -> bytes:
    """Columns at the nodes come in pairs NAME_x and NAME_y, and each pair becomes a vector."""
    count, at_nodes = len(field.elements), field.at_nodes
    names = [name.removesuffix("_x") for name in at_nodes if name.endswith("_x")]
    lines = [
        '<?xml version="1.0"?>',
        '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">',
        f'<UnstructuredGrid><Piece NumberOfPoints="{len(field.nodes)}" NumberOfCells="{count}">',
        f"<Points>{_vectors('Points', *field.nodes.T)}</Points>",
        "<Cells>",
        _array("connectivity", "Int32", field.elements),
        _array("offsets", "Int32", 4 * np.arange(1, count + 1)),
        _array("types", "UInt8", np.full(count, _QUADRILATERAL)),
        "</Cells><PointData>",
        *(_vectors(name, at_nodes[f"{name}_x"], at_nodes[f"{name}_y"]) for name in names),
        "</PointData><CellData>",
        *(_array(name, "Float64", values) for name, values in field.in_elements.items()),
        "</CellData></Piece></UnstructuredGrid></VTKFile>\n",
    ]
    return "\n".join(lines).encode()


def _vectors(name: str, x: Array, y: Array) -> str:
    return _array(name, "Float64", np.column_stack([x, y, 0 * x]), ' NumberOfComponents="3"')


def _array(name: str, kind: str, values: Array | Indices, extra: str = "") -> str:
    text = " ".join(map(str, values.ravel().tolist()))
    return f'<DataArray Name="{name}" type="{kind}" format="ascii"{extra}>{text}</DataArray>'
