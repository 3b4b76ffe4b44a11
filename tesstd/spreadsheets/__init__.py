"""Tables written for spreadsheets, as CSV or as a workbook."""
