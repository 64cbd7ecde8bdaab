{# The named styles of the DOCX. Sizes are in half-points, distances in twentieths of a point. #}
{% set indent = twips(sheet.INDENT) %}
{% set small %}<w:sz w:val="{{ 2 * sheet.TABLE_FONT }}"/>{% endset %}
{% set note %}<w:sz w:val="{{ 2 * sheet.SMALL_FONT }}"/>{% endset %}
{% set large %}<w:b/><w:sz w:val="{{ 2 * (size + sheet.HEADING_STEP) }}"/>{% endset %}
{% set line = 'w:line="%d" w:lineRule="auto"' % (240 * spacing.line if spacing.line >= 1.5 else 240) %}
{# The contents keep the pitch of the PDF, lest their last lines take a sheet of their own. #}
{% set contents_line = 'w:line="%d" w:lineRule="atLeast"' % (20 * size * spacing.line) %}
{# What the pitch of the lines lacks of the distance that a heading keeps from the text. #}
{% set gap = (20 * size * (spacing.heading - spacing.line)) | int %}
{% macro style(id, name, based="Normal", paragraph="", run="", next="") %}
<w:style w:type="paragraph" w:styleId="{{ id }}"><w:name w:val="{{ name }}"/><w:basedOn w:val="{{ based }}"/>
{% if next %}<w:next w:val="{{ next }}"/>{% endif %}<w:qFormat/><w:pPr>{{ paragraph | safe }}</w:pPr><w:rPr>{{ run | safe }}</w:rPr></w:style>
{% endmacro %}
{% macro table_style(id, name, padding, inner=0, outer=0) %}
<w:style w:type="table" w:styleId="{{ id }}"><w:name w:val="{{ name }}"/><w:basedOn w:val="TableNormal"/><w:tblPr>
{% if inner %}<w:tblBorders>
{% for side in ("top", "left", "bottom", "right", "insideH", "insideV") %}
<w:{{ side }} w:val="single" w:sz="{{ inner if side.startswith("inside") else outer }}" w:space="0" w:color="000000"/>
{% endfor %}</w:tblBorders>{% endif %}
<w:tblCellMar><w:left w:w="{{ twips(padding) }}" w:type="dxa"/><w:right w:w="{{ twips(padding) }}" w:type="dxa"/></w:tblCellMar>
</w:tblPr></w:style>
{% endmacro %}
{% set centre = '<w:jc w:val="center"/>' %}
<w:docDefaults>
<w:rPrDefault><w:rPr>
<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:eastAsia="Times New Roman" w:cs="Times New Roman"/>
<w:sz w:val="{{ 2 * size }}"/><w:szCs w:val="{{ 2 * size }}"/><w:lang w:val="ru-RU"/>
</w:rPr></w:rPrDefault>
<w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>
<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>
{{ style("BodyText", "Body Text", paragraph='<w:spacing %s/><w:ind w:firstLine="%d"/><w:jc w:val="both"/>' % (line, indent)) }}
{{ style("Lead", "Текст перед формулой", "BodyText", "<w:keepNext/>", next="BodyText") }}
{{ style("ListItem", "Перечисление", "BodyText") }}
{{ style("ListSubitem", "Перечисление 2", "BodyText", '<w:ind w:left="%d"/>' % twips(7)) }}
{{ style("Where", "Пояснение: где", "BodyText", '<w:ind w:left="%d" w:hanging="%d"/><w:jc w:val="left"/>' % (indent, indent), next="Legend") }}
{{ style("Legend", "Пояснение", "Where", '<w:ind w:left="%d" w:hanging="%d"/>' % (indent, indent - 31 * size)) }}
{% for level in range(4) %}
{{ style("Heading%d" % (level + 1), "heading %d" % (level + 1), next="BodyText", run="<w:b/>" if level else large,
   paragraph='<w:keepNext/><w:keepLines/><w:numPr><w:ilvl w:val="%d"/><w:numId w:val="1"/></w:numPr><w:suppressAutoHyphens/><w:spacing w:before="%d" w:after="%d" %s/><w:outlineLvl w:val="%d"/>' % (level, gap if level < 2 else 120, gap if level < 2 else 0, line, level)) }}
{% endfor %}
{{ style("TOCHeading", "TOC Heading", paragraph='<w:keepNext/><w:suppressAutoHyphens/><w:spacing w:after="%d" %s/>' % (gap, line) ~ centre, run=large, next="BodyText") }}
{{ style("UnnumberedHeading", "Заголовок без номера", "TOCHeading", '<w:outlineLvl w:val="0"/>', next="BodyText") }}
{{ style("AnnexHeading", "Заголовок приложения", "UnnumberedHeading", '<w:pageBreakBefore/><w:outlineLvl w:val="0"/>', next="BodyText") }}
{% for level in (2, 3, 4) %}
{{ style("AnnexHeading%d" % level, "Заголовок приложения %d" % level, next="BodyText", run='<w:b/><w:sz w:val="%d"/>' % (2 * sheet.SMALL_FONT),
   paragraph='<w:keepNext/><w:keepLines/><w:suppressAutoHyphens/><w:spacing w:before="%d" w:after="%d" %s/><w:ind w:firstLine="%d"/><w:outlineLvl w:val="%d"/>' % (gap if level < 3 else 120, gap if level < 3 else 0, line, indent, level - 1)) }}
{% endfor %}
{% for level in (1, 2, 3) %}
{{ style("TOC%d" % level, "toc %d" % level, paragraph='<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="%d"/></w:tabs><w:spacing %s/><w:ind w:left="%d"/>' % (twips(sheet.text_room()), contents_line, twips(6 * level - 6))) }}
{% endfor %}
{{ style("Formula", "Формула", paragraph='<w:spacing w:before="30" w:after="130"/>' ~ centre, next="BodyText") }}
{{ style("FormulaNumber", "Номер формулы", paragraph='<w:jc w:val="right"/>') }}
{{ style("Figure", "Рисунок", paragraph='<w:keepNext/><w:spacing w:before="120"/>' ~ centre, next="Caption") }}
{{ style("Caption", "caption", paragraph='<w:keepLines/><w:spacing w:before="60" w:after="180"/>' ~ centre, next="BodyText") }}
{{ style("TableCaption", "Название таблицы", "Caption", '<w:keepNext/><w:spacing w:before="0" w:after="70"/><w:jc w:val="left"/>') }}
{{ style("TableText", "Таблица: текст", paragraph='<w:spacing w:before="15" w:after="15"/>', run=small) }}
{{ style("TableCentre", "Таблица: по центру", "TableText", centre) }}
{{ style("TableNumber", "Таблица: число по разрядам", "TableText", '<w:jc w:val="right"/>') }}
{{ style("NoteInTable", "Таблица: примечание", "TableText", '<w:ind w:firstLine="%d"/>' % twips(5), run=note) }}
{{ style("TableHead", "Таблица: заголовок", "TableCentre", '<w:keepNext/><w:ind w:left="-40" w:right="-40"/>') }}
{{ style("TableNote", "Примечание к таблице", "BodyText", run=note) }}
{% for id, name in in_annexes.items() %}
{{ style(id ~ "InAnnex", name ~ " в приложении", id, run=note) }}
{% endfor %}
{{ style("Spacer", "Отбивка", paragraph='<w:spacing w:line="140" w:lineRule="exact"/>', next="BodyText") }}
{{ style("TitlePage", "Титульный лист", paragraph=centre) }}
{{ style("TitleBlock", "Основная надпись", paragraph=centre, run='<w:sz w:val="16"/>') }}
{{ style("Header", "header", run='<w:sz w:val="4"/>') }}
{{ style("Footer", "footer", run=small) }}
{{ table_style("DataTable", "Таблица записки", sheet.CELL_PADDING, 4, 4) }}
{{ table_style("TitleBlockTable", "Таблица основной надписи", 0.3, 4, 10) }}
{{ table_style("Layout", "Таблица без границ", 0) }}
