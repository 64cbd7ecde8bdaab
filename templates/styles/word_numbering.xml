<w:abstractNum w:abstractNumId="1"><w:multiLevelType w:val="multilevel"/>
{% for pattern in ("%1", "%1.%2", "%1.%2.%3", "%1.%2.%3.%4") %}
<w:lvl w:ilvl="{{ loop.index0 }}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading{{ loop.index }}"/>
<w:suff w:val="space"/><w:lvlText w:val="{{ pattern }}"/><w:lvlJc w:val="left"/>
<w:pPr><w:ind w:left="0" w:firstLine="{{ twips(sheet.INDENT) }}"/></w:pPr></w:lvl>
{% endfor %}
</w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>
