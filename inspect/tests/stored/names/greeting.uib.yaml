format: uix
version: 1
exports:
- name: Greeting
  kind: UI
  depth: 1
  entries:
    locals: Greeting_locl
    content: Greeting_cont
code:
- label: Greeting_cont
  op: COBJ
  type: Text
- op: PSHC
  constant: Color(#FFFF0000)
- op: PINI
  property: Text.Color
  line: 4
  column: 13
- op: PSHC
  constant: "\"Hello, Zune\""
- op: PINI
  property: Text.Content
  line: 4
  column: 25
- op: PINI
  property: UI.Content
  line: 3
  column: 6
- op: RETV
- label: Greeting_locl
  op: RETV
