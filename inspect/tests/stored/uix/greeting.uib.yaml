format: uix
version: 1
exports:
- name: Greeting
  kind: UI
  depth: 1
  entries:
    locals: Greeting_locl
    content: Greeting_cont
types:
- name: UI
  note: "0 is UI"
- name: Text
  note: "1 is Text"
- name: Color
  note: "2 is Color"
- name: String
  note: "3 is String"
properties:
- type: 0
  name: Content
  note: "0 is UI.Content"
- type: 1
  name: Color
  note: "1 is Text.Color"
- type: 1
  name: Content
  note: "2 is Text.Content"
constants:
- type: 2
  value:
    color: "#FFFF0000"
  note: "0 is Color #FFFF0000"
- type: 3
  text: Hello, Zune
  note: "1 is \"Hello, Zune\""
code:
- label: Greeting_cont
  op: COBJ
  type: 1
  note: Text
- op: PSHC
  constant: 0
  note: 'Color #FFFF0000'
- op: PINI
  property: 1
  note: Text.Color
  line: 4
  column: 13
- op: PSHC
  constant: 1
  note: "\"Hello, Zune\""
- op: PINI
  property: 2
  note: Text.Content
  line: 4
  column: 25
- op: PINI
  property: 0
  note: UI.Content
  line: 3
  column: 6
- op: RETV
- label: Greeting_locl
  op: RETV
