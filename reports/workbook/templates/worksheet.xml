<worksheet xmlns="{{ schemas }}/spreadsheetml/2006/main" xmlns:r="{{ schemas }}/officeDocument/2006/relationships">
  <sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
  <sheetViews>
    <sheetView showGridLines="0" workbookViewId="0">
      {% if sheet.header %}
      <pane ySplit="{{ sheet.header[1] }}" topLeftCell="A{{ sheet.header[1] + 1 }}" activePane="bottomLeft" state="frozen"/>
      {% endif %}
    </sheetView>
  </sheetViews>
  <sheetFormatPr defaultRowHeight="15"/>
  <cols>
    {% for width in sheet.widths %}
    <col min="{{ loop.index }}" max="{{ loop.index }}" width="{{ width }}" customWidth="1"/>
    {% endfor %}
  </cols>
  <sheetData>{{ "".join(sheet.rows) | safe }}</sheetData>
  <mergeCells count="{{ sheet.merged | length }}">
    {% for cells in sheet.merged %}
    <mergeCell ref="{{ cells }}"/>
    {% endfor %}
  </mergeCells>
  <pageMargins left="0.5" right="0.5" top="0.5" bottom="0.6" header="0.3" footer="0.3"/>
  <pageSetup paperSize="9" fitToHeight="0" orientation="landscape"/>
  <headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P</oddFooter></headerFooter>
  {% if sheet.page_breaks %}
  <rowBreaks count="{{ sheet.page_breaks | length }}" manualBreakCount="{{ sheet.page_breaks | length }}">
    {% for row in sheet.page_breaks %}
    <brk id="{{ row }}" max="16383" man="1"/>
    {% endfor %}
  </rowBreaks>
  {% endif %}
  {% if sheet.charts %}
  <drawing r:id="rId1"/>
  {% endif %}
</worksheet>
