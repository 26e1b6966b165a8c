{% macro cell_format(font, fill, border, alignment, number_format=0, quoted=0) %}
<xf numFmtId="{{ number_format }}" fontId="{{ font }}" fillId="{{ fill }}" borderId="{{ border }}" xfId="0" quotePrefix="{{ quoted }}"
    applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment {{ alignment | safe }} wrapText="1"/></xf>
{% endmacro %}
{% set first_custom, top, indented = 164, 'vertical="top"', 'horizontal="left" vertical="top" indent="1"' %}
<styleSheet xmlns="{{ schemas }}/spreadsheetml/2006/main">
  <numFmts count="{{ formats | length }}">
    {% for code in formats %}
    <numFmt numFmtId="{{ first_custom + loop.index0 }}" formatCode="{{ code }}"/>
    {% endfor %}
  </numFmts>
  <fonts count="4">
    <font><sz val="11"/><name val="Calibri"/><family val="2"/></font>
    <font><b/><sz val="13"/><color rgb="FF24578A"/><name val="Calibri"/><family val="2"/></font>
    <font><sz val="10"/><color rgb="FF5C6670"/><name val="Calibri"/><family val="2"/></font>
    <font><b/><sz val="10"/><name val="Calibri"/><family val="2"/></font>
  </fonts>
  <fills count="3">
    <fill><patternFill patternType="none"/></fill>
    <fill><patternFill patternType="gray125"/></fill>
    <fill><patternFill patternType="solid"><fgColor rgb="FFDCE7F2"/></patternFill></fill>
  </fills>
  <borders count="2">
    <border><left/><right/><top/><bottom/><diagonal/></border>
    <border>
      {% for side in ("left", "right", "top", "bottom") %}
      <{{ side }} style="thin"><color rgb="FFB8C0C8"/></{{ side }}>
      {% endfor %}
      <diagonal/>
    </border>
  </borders>
  <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
  <cellXfs count="{{ 7 + formats | length }}">
    {# In the order of STYLES in sheet.py. #}
    <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
    {{ cell_format(1, 0, 0, top) }}
    {{ cell_format(2, 0, 0, top) }}
    {{ cell_format(3, 2, 1, 'horizontal="center" vertical="center"') }}
    {{ cell_format(0, 0, 1, indented) }}
    {{ cell_format(0, 0, 1, indented, quoted=1) }}
    {{ cell_format(0, 0, 1, 'horizontal="center" vertical="top"') }}
    {% for code in formats %}
    {{ cell_format(0, 0, 1, top, first_custom + loop.index0) }}
    {% endfor %}
  </cellXfs>
  <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>
