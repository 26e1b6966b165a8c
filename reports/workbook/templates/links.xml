<Relationships xmlns="{{ schemas }}/package/2006/relationships">
  {% for kind, target in links %}
  <Relationship Id="rId{{ loop.index }}" Type="{{ schemas }}/officeDocument/2006/relationships/{{ kind }}" Target="{{ target }}"/>
  {% endfor %}
</Relationships>
