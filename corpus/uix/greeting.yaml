# A UI that shows one line of text.
format: uix
version: 1
exports:
- name: Greeting
  kind: UI
  entries: {locals: locals, content: content}
types:
- name: UI       # 0
- name: Text     # 1
- name: Color    # 2
- name: String   # 3
properties:
- {type: 0, name: Content}   # 0
- {type: 1, name: Color}     # 1
- {type: 1, name: Content}   # 2
constants:
- {type: 2, value: {color: "#FFFF0000"}}
- {type: 3, text: "Hello, Zune"}
code:
- {label: content, op: COBJ, type: 1}
- {op: PSHC, constant: 0}
- {op: PINI, property: 1, line: 4, column: 13}
- {op: PSHC, constant: 1}
- {op: PINI, property: 2, line: 4, column: 25}
- {op: PINI, property: 0, line: 3, column: 6}
- {op: RETV}
- {label: locals, op: RETV}
