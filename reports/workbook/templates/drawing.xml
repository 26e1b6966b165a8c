{% macro corner(column, row) %}<xdr:col>{{ column }}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>{{ row }}</xdr:row><xdr:rowOff>0</xdr:rowOff>{% endmacro %}
{# Each chart fills the sheet's last column. #}
{% set last = sheet.widths | length %}
<xdr:wsDr xmlns:xdr="{{ schemas }}/drawingml/2006/spreadsheetDrawing" xmlns:a="{{ schemas }}/drawingml/2006/main"
    xmlns:c="{{ schemas }}/drawingml/2006/chart" xmlns:r="{{ schemas }}/officeDocument/2006/relationships">
  {% for chart in sheet.charts %}
  <xdr:twoCellAnchor>
    <xdr:from>{{ corner(last - 1, chart.header - 1) }}</xdr:from>
    <xdr:to>{{ corner(last, chart.header + chart.height) }}</xdr:to>
    <xdr:graphicFrame macro="">
      <xdr:nvGraphicFramePr><xdr:cNvPr id="{{ loop.index + 1 }}" name="Chart {{ loop.index }}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>
      <xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>
      <a:graphic><a:graphicData uri="{{ schemas }}/drawingml/2006/chart"><c:chart r:id="rId{{ loop.index }}"/></a:graphicData></a:graphic>
    </xdr:graphicFrame>
    <xdr:clientData/>
  </xdr:twoCellAnchor>
  {% endfor %}
</xdr:wsDr>
