<grammar><terminal name="a" pattern="[a"/><production lhs="S"><symbol>a</symbol></production></grammar>
