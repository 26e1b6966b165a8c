{% set office = "application/vnd.openxmlformats-officedocument" %}
<Types xmlns="{{ schemas }}/package/2006/content-types">
  <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
  <Default Extension="xml" ContentType="application/xml"/>
  <Override PartName="/xl/workbook.xml" ContentType="{{ office }}.spreadsheetml.sheet.main+xml"/>
  <Override PartName="/xl/styles.xml" ContentType="{{ office }}.spreadsheetml.styles+xml"/>
  {% for sheet in sheets %}
    {% set number = loop.index %}
  <Override PartName="/xl/worksheets/sheet{{ number }}.xml" ContentType="{{ office }}.spreadsheetml.worksheet+xml"/>
    {% if sheet.charts %}
  <Override PartName="/xl/drawings/drawing{{ number }}.xml" ContentType="{{ office }}.drawing+xml"/>
    {% endif %}
    {% for chart in sheet.charts %}
  <Override PartName="/xl/charts/chart{{ number }}_{{ loop.index }}.xml" ContentType="{{ office }}.drawingml.chart+xml"/>
    {% endfor %}
  {% endfor %}
</Types>
