"""The files for buying, making and costing: lists, the workbook and the process sheets."""
