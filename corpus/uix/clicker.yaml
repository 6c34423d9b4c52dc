format: uix
version: 1
exports:
- name: Clicker
  kind: UI
  depth: 1
  entries:
    properties: Clicker_prop
    locals: Clicker_locl
    content: Clicker_cont
    initial_evaluates:
    - Clicker_evali_0
    refresh_groups:
    - Clicker_rfsh_0
    - Clicker_rfsh_1
  listeners: 2
  symbols:
  - name: Ink
    origin: Properties
  - name: count
    origin: Parameter
  - name: Click
    origin: Input
  - name: Count
    origin: Locals
  - name: Step
    origin: Properties
  - name: Label
    origin: Content
  inheritable:
  - name: Step
    origin: Properties
    type: 1
    note: Int32
  - name: Ink
    origin: Properties
    type: 2
    note: Color
  - name: Count
    origin: Locals
    type: 1
    note: Int32
  - name: Click
    origin: Input
    type: 6
    note: ClickHandler
  - name: Label
    origin: Content
    type: 9
    note: Text
  total_symbols: 3
  properties:
  - name: Step
    type: 1
    note: Int32
  - name: Ink
    type: 2
    note: Color
  methods:
  - name: Caption
    result: 3
    parameters:
    - 1
    parameter_names:
    - count
    virtual_id: -1
    code: Clicker_mthd_0
    note: 'Caption(Int32): String'
types:
- name: UI
  note: "0 is UI"
- name: Int32
  note: "1 is Int32"
- name: Color
  note: "2 is Color"
- name: String
  note: "3 is String"
- name: Dictionary
  note: "4 is Dictionary"
- name: List
  note: "5 is List"
- name: ClickHandler
  note: "6 is ClickHandler"
- name: InputHandler
  note: "7 is InputHandler"
- name: ViewItem
  note: "8 is ViewItem"
- name: Text
  note: "9 is Text"
- name: Inset
  note: "10 is Inset"
- name: Object
  note: "11 is Object"
- owner: self
  name: Clicker
  note: "12 is Clicker"
properties:
- type: 0
  name: Properties
  note: "0 is UI.Properties"
- type: 0
  name: Locals
  note: "1 is UI.Locals"
- type: 0
  name: Input
  note: "2 is UI.Input"
- type: 7
  name: Name
  note: "3 is InputHandler.Name"
- type: 0
  name: Content
  note: "4 is UI.Content"
- type: 8
  name: Name
  note: "5 is ViewItem.Name"
- type: 9
  name: Color
  note: "6 is Text.Color"
- type: 8
  name: Padding
  note: "7 is ViewItem.Padding"
- type: 9
  name: Content
  note: "8 is Text.Content"
methods:
- type: 11
  name: ToString
  note: "0 is Object.ToString()"
- type: 12
  name: Caption
  parameters:
  - 1
  note: "1 is Clicker.Caption(Int32)"
events:
- type: 6
  name: Invoked
  note: "0 is ClickHandler.Invoked"
constants:
- type: 1
  value:
    int32: 1
  note: "0 is Int32 1"
- type: 3
  text: "1 click"
  note: "1 is \"1 click\""
- type: 3
  text: " clicks"
  note: "2 is \" clicks\""
- type: 3
  text: Step
  note: "3 is \"Step\""
- type: 3
  text: Ink
  note: "4 is \"Ink\""
- type: 2
  value:
    color: "#FF00A7F9"
  note: "5 is Color #FF00A7F9"
- type: 3
  text: Label
  note: "6 is \"Label\""
- type: 10
  value:
    inset:
      left: 8
      top: 4
      right: 8
      bottom: 4
  note: "7 is Inset(8, 4, 8, 4)"
- type: 3
  text: Count
  note: "8 is \"Count\""
- type: 3
  text: Click
  note: "9 is \"Click\""
code:
- label: L0000
  op: LSYM
  symbol: 3
  note: Count
  line: 18
  column: 49
- op: LSYM
  symbol: 4
  note: Step
  line: 18
  column: 57
- op: ADD
  type: 1
  note: Int32
  line: 18
  column: 55
- op: WSYMP
  symbol: 3
  note: Count
  line: 18
  column: 41
- op: DIS
- op: RETV
- label: Clicker_evali_0
  op: PSHT
  line: 19
  column: 25
- op: LSYM
  symbol: 3
  note: Count
  line: 19
  column: 34
- op: MINV
  method: 1
  note: Clicker.Caption(Int32)
  line: 19
  column: 25
- op: LSYM
  symbol: 5
  note: Label
  line: 19
  column: 9
- op: PASS
  property: 8
  note: Text.Content
  line: 19
  column: 15
- op: DIS
- op: RETV
- label: Clicker_rfsh_0
  op: LSYM
  symbol: 2
  note: Click
  line: 18
  column: 25
- op: LIS
  listener: 0
  kind: event
  watched: 0
  handler: L0000
  note: ClickHandler.Invoked
- op: RETV
- label: Clicker_rfsh_1
  op: LIS
  listener: 1
  kind: symbol
  watched: 3
  handler: Clicker_evali_0
  note: Count
  line: 19
  column: 34
- op: RETV
- label: Clicker_mthd_0
  op: LSYM
  symbol: 1
  note: count
  line: 15
  column: 42
- op: PSHC
  constant: 0
  note: Int32 1
  line: 15
  column: 51
- op: REQ
  type: 1
  note: Int32
  line: 15
  column: 48
- op: JMPF
  target: L004e
- op: PSHC
  constant: 1
  note: "\"1 click\""
  line: 15
  column: 55
- op: JMP
  target: L005b
- label: L004e
  op: LSYM
  symbol: 1
  note: count
  line: 15
  column: 67
- op: MINV
  method: 0
  note: Object.ToString()
  line: 15
  column: 73
- op: PSHC
  constant: 2
  note: "\" clicks\""
  line: 15
  column: 86
- op: ADD
  type: 3
  note: String
  line: 15
  column: 84
- label: L005b
  op: RET
- label: Clicker_prop
  op: JMPD
  property: 0
  key: 3
  target: L006d
  note: "UI.Properties, \"Step\""
- op: PSHC
  constant: 0
  note: Int32 1
- op: PDAD
  property: 0
  key: 3
  note: "UI.Properties, \"Step\""
- label: L006d
  op: JMPD
  property: 0
  key: 4
  target: L007e
  note: "UI.Properties, \"Ink\""
- op: PSHC
  constant: 5
  note: 'Color #FF00A7F9'
- op: PDAD
  property: 0
  key: 4
  note: "UI.Properties, \"Ink\""
- label: L007e
  op: RETV
- label: Clicker_cont
  op: COBJ
  type: 9
  note: Text
- op: PSHC
  constant: 6
  note: "\"Label\""
- op: PINI
  property: 5
  note: ViewItem.Name
  line: 22
  column: 8
- op: LSYM
  symbol: 0
  note: Ink
  line: 22
  column: 15
- op: PINI
  property: 6
  note: Text.Color
  line: 22
  column: 13
- op: PSHC
  constant: 7
  note: Inset(8, 4, 8, 4)
- op: PINI
  property: 7
  note: ViewItem.Padding
  line: 22
  column: 26
- op: PINI
  property: 4
  note: UI.Content
  line: 20
  column: 15
- op: RETV
- label: Clicker_locl
  op: COBJ
  type: 1
  note: Int32
- op: PDAD
  property: 1
  key: 8
  note: "UI.Locals, \"Count\""
- op: COBJ
  type: 6
  note: ClickHandler
- op: PSHC
  constant: 9
  note: "\"Click\""
- op: PINI
  property: 3
  note: InputHandler.Name
  line: 12
  column: 8
- op: PLAD
  property: 2
  note: UI.Input
- op: CLIS
  count: 2
- op: RETV
