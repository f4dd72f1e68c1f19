<!DOCTYPE grammar [<!ENTITY e "x">]>
<grammar start="E" expect="0" expect-rr="1">
  <terminal name="id" pattern="[a-z]+" ignore-case="true"/><terminal name="PLUS" text="&#43;"/>
  <skip pattern="\s+"/><!-- a comment -->
  <precedence associativity="left"><symbol>PLUS</symbol></precedence>
  <production lhs="E" precedence="PLUS" label="sum"><symbol>E</symbol><symbol>PLUS</symbol><symbol>E</symbol></production>
  <production lhs="E"><symbol><![CDATA[id]]></symbol><symbol> &lt; </symbol></production>
</grammar>
