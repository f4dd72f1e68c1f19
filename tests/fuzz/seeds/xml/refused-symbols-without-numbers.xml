<bison-xml-report><grammar>
<rules><rule><lhs>e</lhs><rhs><symbol>'+'</symbol><symbol>$end</symbol></rhs></rule></rules>
<terminals><terminal symbol-number="0" name="$end"/><terminal name="'+'"/></terminals>
</grammar></bison-xml-report>
