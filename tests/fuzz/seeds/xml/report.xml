<?xml version="1.0"?>
<bison-xml-report version="3.8.2"><grammar>
<rules>
<rule number="0"><lhs>$accept</lhs><rhs><symbol>e</symbol><symbol>$end</symbol></rhs></rule>
<rule number="1" percent_prec="'+'"><lhs>e</lhs><rhs><symbol>e</symbol><symbol>'+'</symbol><symbol>$@1</symbol></rhs></rule>
<rule number="2"><lhs>e</lhs><rhs><symbol>"n"</symbol></rhs></rule>
<rule number="3"><lhs>$@1</lhs><rhs><empty/></rhs></rule>
</rules>
<terminals>
<terminal symbol-number="0" token-number="0" name="$end"/><terminal symbol-number="1" token-number="256" name="error"/>
<terminal symbol-number="3" token-number="43" name="'+'" prec="1" assoc="left"/><terminal symbol-number="4" name="&quot;n&quot;"/>
</terminals>
<nonterminals><nonterminal symbol-number="5" name="$accept"/><nonterminal symbol-number="6" name="e"/></nonterminals>
</grammar></bison-xml-report>
