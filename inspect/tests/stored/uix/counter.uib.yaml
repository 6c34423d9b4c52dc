format: uix
version: 1
dependencies:
- uri: res://Controls!Button.uix
  markup: true
- uri: assembly://Player/Player
exports:
- name: Counter
  kind: UI
  depth: 2
  base: 0
  entries:
    properties: Counter_prop
    locals: Counter_locl
    content: Counter_cont
    initial_evaluates:
    - Counter_evali_0
    final_evaluates:
    - Counter_evalf_0
    refresh_groups:
    - Counter_rfsh_0
  listeners: 3
  symbols:
  - name: Count
    origin: Locals
  - name: Model
    origin: Properties
  - name: step
    origin: ScopedLocal
  inheritable:
  - name: Count
    origin: Locals
    type: 1
    note: Int32
  total_symbols: 2
  named_content:
  - name: Badge
    code: Counter_named_0
  properties:
  - name: Model
    type: 3
    constraint:
      constraint: 3
      use: 3
    note: Command
  methods:
  - name: Next
    result: 1
    parameters:
    - 1
    parameter_names:
    - by
    virtual_id: -1
    code: Counter_mthd_0
    note: 'Next(Int32): Int32'
  virtual_methods:
  - name: Reset
    result: 1
    virtual_id: 0
    thunk: true
    note: 'Reset(): Int32'
  note: Button
aliases:
- alias: Plain
  owner: 0
  target: Button
types:
- owner: 0
  name: Button
  note: "0 is Button"
- name: Int32
  note: "1 is Int32"
- name: String
  note: "2 is String"
- name: Command
  note: "3 is Command"
- name: Text
  note: "4 is Text"
- owner: 1
  name: Log
  note: "5 is Log"
- name: Boolean
  note: "6 is Boolean"
- name: UI
  note: "7 is UI"
constructors:
- type: 3
  parameters:
  - 2
  note: "0 is Command(String)"
properties:
- type: 7
  name: Properties
  note: "0 is UI.Properties"
- type: 4
  name: Content
  note: "1 is Text.Content"
- type: 3
  name: Description
  note: "2 is Command.Description"
- type: 5
  name: Level
  note: "3 is Log.Level"
methods:
- type: 1
  name: ToString
  note: "0 is Int32.ToString()"
- type: 5
  name: Write
  parameters:
  - 2
  note: "1 is Log.Write(String)"
- type: 3
  name: set_Item
  parameters:
  - 2
  - 2
  note: "2 is Command.set_Item(String, String)"
- type: 0
  virtual_id: 0
  note: "3 is Button.virtual#0"
events:
- type: 3
  name: Invoked
  note: "0 is Command.Invoked"
constants:
- type: 2
  text: Model
  note: "0 is \"Model\""
- type: 2
  text: Click me
  note: "1 is \"Click me\""
- type: 1
  value:
    int32: 1
  note: "2 is Int32 1"
- type: 2
  text: "0"
  note: "3 is \"0\""
code:
- label: Counter_prop
  op: JMPD
  property: 0
  key: 0
  target: L0019
  note: "UI.Properties, \"Model\""
  line: 3
  column: 5
- op: PSHC
  constant: 1
  note: "\"Click me\""
- op: COBP
  type: 3
  constructor: 0
  note: Command, Command(String)
- op: INIT
  type: 3
  note: Command
- op: PDAD
  property: 0
  key: 0
  note: "UI.Properties, \"Model\""
- label: L0019
  op: RETV
- label: Counter_locl
  op: CLIS
  count: 3
- op: CSTR
  type: 1
  constant: 3
  note: "Int32, \"0\""
- op: WSYM
  symbol: 0
  note: Count
  line: 6
  column: 5
- op: RETV
- label: Counter_cont
  op: TYP
  type: 4
  note: Text
- op: COBJI
  type: 4
  note: Text
- op: PSHC
  constant: 1
  note: "\"Click me\""
- op: TYP
  type: 4
  note: Text
- op: PINII
  property: 1
  note: Text.Content
  line: 9
  column: 11
- op: TYP
  type: 4
  note: Text
- op: INITI
- op: RET
- label: Counter_named_0
  op: COBJ
  type: 4
  note: Text
- op: LSYM
  symbol: 0
  note: Count
- op: CON
  to: 2
  from: 1
  note: String, Int32
- op: PINI
  property: 1
  note: Text.Content
- op: RET
- label: Counter_rfsh_0
  op: LSYM
  symbol: 1
  note: Model
- op: LIS
  listener: 0
  kind: event
  watched: 0
  handler: L006f
  note: Command.Invoked
- op: LISD
  listener: 1
  kind: symbol
  watched: 1
  refresh: Counter_rfsh_0
  note: Model
- op: LIS
  listener: 2
  kind: property
  watched: 2
  handler: Counter_evalf_0
  note: Command.Description
- op: RETV
- label: L006f
  op: DBG
  breakpoint: 1
- op: LSYM
  symbol: 0
  note: Count
  line: 14
  column: 7
- op: INC
  type: 1
  note: Int32
- op: WSYMP
  symbol: 0
  note: Count
- op: PASST
  property: 3
  note: Log.Level
- op: MINV
  method: 0
  note: Int32.ToString()
- op: LSYM
  symbol: 1
  note: Model
- op: PASS
  property: 2
  note: Command.Description
- op: DIS
- op: RETV
- label: Counter_evalf_0
  op: LSYM
  symbol: 1
  note: Model
  line: 18
  column: 7
- op: ASC
  type: 3
  note: Command
- op: JMPNP
  target: L00ae
- op: PGETP
  property: 2
  note: Command.Description
- op: MINVAT
  method: 1
  note: Log.Write(String)
- op: MINVT
  method: 1
  note: Log.Write(String)
- op: LSYM
  symbol: 1
  note: Model
- op: PSHC
  constant: 0
  note: "\"Model\""
- op: PSHN
- op: MINVA
  method: 2
  note: Command.set_Item(String, String)
- op: PSHT
- op: MINVP
  method: 3
  note: Button.virtual#0
- label: L00ae
  op: RETV
- label: Counter_mthd_0
  op: LSYM
  symbol: 1
  note: Model
- op: ISC
  type: 3
  note: Command
- op: JMPFP
  target: L00c3
- op: JMPTP
  target: L00c3
- op: NOT
  type: 6
  note: Boolean
- label: L00c3
  op: JMPF
  target: L00d3
- op: PGETT
  property: 3
  note: Log.Level
- op: VTC
  type: 1
  note: Int32
- op: JMP
  target: L00de
- label: L00d3
  op: LSYM
  symbol: 1
  note: Model
- op: PGET
  property: 2
  note: Command.Description
- op: CON
  to: 1
  from: 2
  note: Int32, String
- label: L00de
  op: CSYM
  symbol: 2
  note: step
- op: RET
- label: Counter_evali_0
  op: LSYM
  symbol: 0
  note: Count
- op: PSHC
  constant: 2
  note: Int32 1
- op: ADD
  type: 1
  note: Int32
- op: PSHC
  constant: 2
  note: Int32 1
- op: SUB
  type: 1
  note: Int32
- op: PSHC
  constant: 2
  note: Int32 1
- op: MUL
  type: 1
  note: Int32
- op: PSHC
  constant: 2
  note: Int32 1
- op: DIV
  type: 1
  note: Int32
- op: PSHC
  constant: 2
  note: Int32 1
- op: MOD
  type: 1
  note: Int32
- op: NEG
  type: 1
  note: Int32
- op: DEC
  type: 1
  note: Int32
- op: WSYM
  symbol: 2
  note: step
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: REQ
  type: 1
  note: Int32
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: RNE
  type: 1
  note: Int32
- op: AND
  type: 6
  note: Boolean
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: RLT
  type: 1
  note: Int32
- op: ORR
  type: 6
  note: Boolean
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: RGT
  type: 1
  note: Int32
- op: AND
  type: 6
  note: Boolean
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: RLE
  type: 1
  note: Int32
- op: ORR
  type: 6
  note: Boolean
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: RGE
  type: 1
  note: Int32
- op: AND
  type: 6
  note: Boolean
- op: LSYM
  symbol: 2
  note: step
- op: PSHC
  constant: 2
  note: Int32 1
- op: RIS
  type: 1
  note: Int32
- op: ORR
  type: 6
  note: Boolean
- op: DIS
- op: RETV
