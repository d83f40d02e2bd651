"""A log from a file of any supported format, recognised by its content."""

from suimon.inputs._table import is_workbook, read_rows
from suimon.site._layer_table import read_layer_table
from suimon.site._log import BoreholeLog
from suimon.site._xml import read_exchange_log
from suimon.site._xml_document import is_xml


def read_log(data: bytes, file: str, sheet: str | None = None) -> BoreholeLog:
    if not is_workbook(data) and is_xml(data):
        return read_exchange_log(data, file)
    return read_layer_table(read_rows(data, file, sheet), file)
