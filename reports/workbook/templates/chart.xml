{% macro cells(column, first, last) %}<c:f>'{{ sheet.name }}'!${{ column }}${{ first }}:${{ column }}${{ last }}</c:f>{% endmacro %}
{% macro fill(colour) %}<a:solidFill><a:srgbClr val="{{ colour }}"/></a:solidFill>{% endmacro %}
{% macro series_name(number, column) %}
<c:idx val="{{ number }}"/><c:order val="{{ number }}"/>
<c:tx><c:strRef>{{ cells(column, chart.header, chart.header) }}</c:strRef></c:tx>
{% endmacro %}
{% macro series_data(column) %}
<c:cat><c:strRef>{{ cells(chart.categories, chart.header + 1, chart.header + chart.points) }}</c:strRef></c:cat>
<c:val><c:numRef>{{ cells(column, chart.header + 1, chart.header + chart.points) }}</c:numRef></c:val>
{% endmacro %}
{% macro title(text) %}
<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr sz="1000" b="0"/><a:t>{{ text }}</a:t></a:r></a:p></c:rich></c:tx><c:overlay val="0"/></c:title>
{% endmacro %}
<c:chartSpace xmlns:c="{{ schemas }}/drawingml/2006/chart" xmlns:a="{{ schemas }}/drawingml/2006/main">
  <c:roundedCorners val="0"/>
  <c:chart>
    <c:autoTitleDeleted val="1"/>
    <c:plotArea>
      <c:layout/>
      <c:barChart>
        <c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>
        {% for column in chart.bars %}
        <c:ser>
          {{ series_name(loop.index0, column) }}
          <c:spPr>
            {% if loop.first %}
            {{ fill("8FB4D6") }}
            {% else %}
            <a:pattFill prst="wdUpDiag"><a:fgClr><a:srgbClr val="5C6670"/></a:fgClr><a:bgClr><a:srgbClr val="FFFFFF"/></a:bgClr></a:pattFill>
            <a:ln>{{ fill("5C6670") }}</a:ln>
            {% endif %}
          </c:spPr>
          <c:invertIfNegative val="0"/>
          {{ series_data(column) }}
        </c:ser>
        {% endfor %}
        <c:gapWidth val="40"/><c:overlap val="100"/><c:axId val="1"/><c:axId val="2"/>
      </c:barChart>
      <c:lineChart>
        <c:grouping val="standard"/><c:varyColors val="0"/>
        {% for column in chart.lines %}
        {% set colour, dash = loop.cycle(("B3261E", "solid"), ("1B6E4A", "dash")) %}
        <c:ser>
          {{ series_name(chart.bars | length + loop.index0, column) }}
          <c:spPr><a:ln w="22000">{{ fill(colour) }}<a:prstDash val="{{ dash }}"/></a:ln></c:spPr>
          {# One plant gives no line to draw. #}
          <c:marker><c:symbol val="{{ 'none' if chart.points > 1 else 'dash' }}"/><c:spPr>{{ fill(colour) }}</c:spPr></c:marker>
          {{ series_data(column) }}
          <c:smooth val="0"/>
        </c:ser>
        {% endfor %}
        <c:marker val="1"/><c:axId val="1"/><c:axId val="2"/>
      </c:lineChart>
      <c:catAx>
        <c:axId val="1"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="b"/>
        {{ title(chart.x_title) }}
        <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
        {% if chart.points > 8 %}
        <c:txPr><a:bodyPr rot="-5400000" vert="horz"/><a:p><a:pPr><a:defRPr sz="900"/></a:pPr></a:p></c:txPr>
        {% endif %}
        <c:crossAx val="2"/><c:crosses val="autoZero"/>
      </c:catAx>
      <c:valAx>
        <c:axId val="2"/>
        <c:scaling><c:orientation val="minMax"/>{% if chart.from_zero %}<c:min val="0"/>{% endif %}</c:scaling>
        <c:delete val="0"/><c:axPos val="l"/>
        <c:majorGridlines><c:spPr><a:ln>{{ fill("E8ECF0") }}</a:ln></c:spPr></c:majorGridlines>
        {{ title(chart.y_title) }}
        <c:numFmt formatCode="General" sourceLinked="0"/>
        <c:majorTickMark val="out"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
        <c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/>
      </c:valAx>
    </c:plotArea>
    <c:legend><c:legendPos val="b"/><c:overlay val="0"/></c:legend>
    <c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/>
  </c:chart>
  <c:spPr>{{ fill("FFFFFF") }}<a:ln>{{ fill("B8C0C8") }}</a:ln></c:spPr>
</c:chartSpace>
