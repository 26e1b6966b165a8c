<workbook xmlns="{{ schemas }}/spreadsheetml/2006/main" xmlns:r="{{ schemas }}/officeDocument/2006/relationships">
  <bookViews><workbookView tabRatio="850"/></bookViews>
  <sheets>
    {% for sheet in sheets %}
    <sheet name="{{ sheet.name }}" sheetId="{{ loop.index }}" r:id="rId{{ loop.index }}"/>
    {% endfor %}
  </sheets>
  <definedNames>
    {% for sheet in sheets %}
      {% if sheet.header %}
    <definedName name="_xlnm.Print_Titles" localSheetId="{{ loop.index0 }}">'{{ sheet.name }}'!${{ sheet.header[0] }}:${{ sheet.header[1] }}</definedName>
      {% endif %}
    {% endfor %}
  </definedNames>
</workbook>
