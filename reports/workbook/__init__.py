"""The Excel report. Its XML is written from templates: openpyxl takes ten times as long over the cells and charts."""
