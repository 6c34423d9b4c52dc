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
    type: Int32
  - name: Ink
    origin: Properties
    type: Color
  - name: Count
    origin: Locals
    type: Int32
  - name: Click
    origin: Input
    type: ClickHandler
  - name: Label
    origin: Content
    type: Text
  total_symbols: 3
  properties:
  - name: Step
    type: Int32
  - name: Ink
    type: Color
  methods:
  - name: Caption
    result: String
    parameters:
    - Int32
    parameter_names:
    - count
    virtual_id: -1
    code: Clicker_mthd_0
code:
- label: L0000
  op: LSYM
  symbol: Count
  line: 18
  column: 49
- op: LSYM
  symbol: Step
  line: 18
  column: 57
- op: ADD
  type: Int32
  line: 18
  column: 55
- op: WSYMP
  symbol: Count
  line: 18
  column: 41
- op: DIS
- op: RETV
- label: Clicker_evali_0
  op: PSHT
  line: 19
  column: 25
- op: LSYM
  symbol: Count
  line: 19
  column: 34
- op: MINV
  method: me:Clicker.Caption(Int32)
  line: 19
  column: 25
- op: LSYM
  symbol: Label
  line: 19
  column: 9
- op: PASS
  property: Text.Content
  line: 19
  column: 15
- op: DIS
- op: RETV
- label: Clicker_rfsh_0
  op: LSYM
  symbol: Click
  line: 18
  column: 25
- op: LIS
  listener: 0
  kind: event
  watched: ClickHandler.Invoked
  handler: L0000
- op: RETV
- label: Clicker_rfsh_1
  op: LIS
  listener: 1
  kind: symbol
  watched: Count
  handler: Clicker_evali_0
  line: 19
  column: 34
- op: RETV
- label: Clicker_mthd_0
  op: LSYM
  symbol: count
  line: 15
  column: 42
- op: PSHC
  constant: Int32(1)
  line: 15
  column: 51
- op: REQ
  type: Int32
  line: 15
  column: 48
- op: JMPF
  target: L004e
- op: PSHC
  constant: "\"1 click\""
  line: 15
  column: 55
- op: JMP
  target: L005b
- label: L004e
  op: LSYM
  symbol: count
  line: 15
  column: 67
- op: MINV
  method: Object.ToString()
  line: 15
  column: 73
- op: PSHC
  constant: "\" clicks\""
  line: 15
  column: 86
- op: ADD
  type: String
  line: 15
  column: 84
- label: L005b
  op: RET
- label: Clicker_prop
  op: JMPD
  property: UI.Properties
  key: "\"Step\""
  target: L006d
- op: PSHC
  constant: Int32(1)
- op: PDAD
  property: UI.Properties
  key: "\"Step\""
- label: L006d
  op: JMPD
  property: UI.Properties
  key: "\"Ink\""
  target: L007e
- op: PSHC
  constant: Color(#FF00A7F9)
- op: PDAD
  property: UI.Properties
  key: "\"Ink\""
- label: L007e
  op: RETV
- label: Clicker_cont
  op: COBJ
  type: Text
- op: PSHC
  constant: "\"Label\""
- op: PINI
  property: ViewItem.Name
  line: 22
  column: 8
- op: LSYM
  symbol: Ink
  line: 22
  column: 15
- op: PINI
  property: Text.Color
  line: 22
  column: 13
- op: PSHC
  constant: Inset(8, 4, 8, 4)
- op: PINI
  property: ViewItem.Padding
  line: 22
  column: 26
- op: PINI
  property: UI.Content
  line: 20
  column: 15
- op: RETV
- label: Clicker_locl
  op: COBJ
  type: Int32
- op: PDAD
  property: UI.Locals
  key: "\"Count\""
- op: COBJ
  type: ClickHandler
- op: PSHC
  constant: "\"Click\""
- op: PINI
  property: InputHandler.Name
  line: 12
  column: 8
- op: PLAD
  property: UI.Input
- op: CLIS
  count: 2
- op: RETV
