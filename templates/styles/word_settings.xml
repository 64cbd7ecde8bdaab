<w:updateFields w:val="true"/>
<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>
<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/><m:dispDef/><m:defJc m:val="center"/></m:mathPr>
<w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/>
