"""The check sheet as the report and the workbook show it."""
