format: uix
version: 1
dependencies:
- uri: assembly://mscorlib/System
- uri: assembly://mscorlib/System.Collections
exports:
- name: Flow
  kind: Class
  depth: 1
  entries:
    properties: Flow_prop
    locals: Flow_locl
    initial_evaluates:
    - Flow_evali_0
    - Flow_evali_1
    - Flow_evali_2
    - Flow_evali_3
    - Flow_evali_4
    final_evaluates:
    - Flow_evalf_0
    refresh_groups:
    - Flow_rfsh_0
    - Flow_rfsh_1
    - Flow_rfsh_2
    - Flow_rfsh_3
    - Flow_rfsh_4
    - Flow_rfsh_5
    - Flow_rfsh_6
    - Flow_rfsh_7
  listeners: 14
  symbols:
  - name: "n"
    origin: ScopedLocal
  - name: at
    origin: ScopedLocal
  - name: item
    origin: ScopedLocal
  - name: Items
    origin: Properties
  - name: upper
    origin: ScopedLocal
  - name: wanted
    origin: Parameter
  - name: skipped
    origin: ScopedLocal
  - name: "N"
    origin: Locals
  - name: i
    origin: ScopedLocal
  - name: j
    origin: ScopedLocal
  - name: a
    origin: Parameter
  - name: b
    origin: Parameter
  - name: "n"
    origin: Parameter
  - name: Bag
    origin: Locals
  - name: kept
    origin: ScopedLocal
  - name: text
    origin: ScopedLocal
  - name: ratio
    origin: ScopedLocal
  - name: wide
    origin: ScopedLocal
  - name: command
    origin: ScopedLocal
  - name: o
    origin: Parameter
  - name: inner
    origin: ScopedLocal
  - name: Any
    origin: Properties
  - name: step
    origin: ScopedLocal
  - name: o
    origin: ScopedLocal
  - name: s
    origin: ScopedLocal
  - name: copy
    origin: ScopedLocal
  - name: Go
    origin: Locals
  - name: Pick
    origin: Locals
  - name: other
    origin: ScopedLocal
  - name: Chosen
    origin: Properties
  inheritable:
  - name: Items
    origin: Properties
    type: 1
    note: List
  - name: Any
    origin: Properties
    type: 2
    note: Object
  - name: Chosen
    origin: Properties
    type: 3
    note: Int32
  - name: Bag
    origin: Locals
    type: 9
    note: ArrayList
  - name: "N"
    origin: Locals
    type: 3
    note: Int32
  - name: Go
    origin: Locals
    type: 10
    note: Command
  - name: Pick
    origin: Locals
    type: 11
    note: Choice
  total_symbols: 7
  properties:
  - name: Items
    type: 1
    note: List
  - name: Any
    type: 2
    note: Object
  - name: Chosen
    type: 3
    note: Int32
  methods:
  - name: Find
    result: 3
    parameters:
    - 4
    parameter_names:
    - wanted
    virtual_id: -1
    code: Flow_mthd_0
    note: 'Find(String): Int32'
  - name: Either
    result: 5
    parameters:
    - 5
    - 5
    parameter_names:
    - a
    - b
    virtual_id: -1
    code: Flow_mthd_1
    note: 'Either(Boolean, Boolean): Boolean'
  - name: Early
    result: 6
    parameters:
    - 3
    parameter_names:
    - "n"
    virtual_id: -1
    code: Flow_mthd_2
    note: 'Early(Int32): Void'
  - name: Nothing
    result: 6
    virtual_id: -1
    code: Flow_mthd_3
    note: 'Nothing(): Void'
  - name: Mixed
    result: 2
    parameters:
    - 2
    parameter_names:
    - o
    virtual_id: -1
    code: Flow_mthd_4
    note: 'Mixed(Object): Object'
types:
- name: Class
  note: "0 is Class"
- name: List
  note: "1 is List"
- name: Object
  note: "2 is Object"
- name: Int32
  note: "3 is Int32"
- name: String
  note: "4 is String"
- name: Boolean
  note: "5 is Boolean"
- name: Void
  note: "6 is Void"
- name: Dictionary
  note: "7 is Dictionary"
- name: "Null"
  note: "8 is Null"
- owner: 1
  name: ArrayList
  note: "9 is ArrayList"
- name: Command
  note: "10 is Command"
- name: Choice
  note: "11 is Choice"
- name: Enumerator
  note: "12 is Enumerator"
- name: Single
  note: "13 is Single"
- name: Int64
  note: "14 is Int64"
- owner: 0
  name: Object
  note: "15 is Object"
- owner: 0
  name: String
  note: "16 is String"
- owner: 0
  name: Environment
  note: "17 is Environment"
- owner: 0
  name: Int32
  note: "18 is Int32"
- owner: 0
  name: Boolean
  note: "19 is Boolean"
- owner: self
  name: Flow
  note: "20 is Flow"
constructors:
- type: 9
  parameters:
  - 18
  note: "0 is ArrayList(Int32)"
properties:
- type: 0
  name: Properties
  note: "0 is Class.Properties"
- type: 0
  name: Locals
  note: "1 is Class.Locals"
- type: 4
  name: Length
  note: "2 is String.Length"
- type: 12
  name: Current
  note: "3 is Enumerator.Current"
- type: 17
  name: NewLine
  note: "4 is Environment.NewLine"
- type: 16
  name: Length
  note: "5 is String.Length"
- type: 9
  name: IsReadOnly
  note: "6 is ArrayList.IsReadOnly"
- type: 9
  name: IsFixedSize
  note: "7 is ArrayList.IsFixedSize"
- type: 11
  name: ChosenIndex
  note: "8 is Choice.ChosenIndex"
- type: 11
  name: ChosenValue
  note: "9 is Choice.ChosenValue"
- type: 20
  name: Any
  note: "10 is Flow.Any"
- type: 10
  name: Available
  note: "11 is Command.Available"
- type: 1
  name: Count
  note: "12 is List.Count"
methods:
- type: 1
  name: GetEnumerator
  note: "0 is List.GetEnumerator()"
- type: 4
  name: ToUpper
  note: "1 is String.ToUpper()"
- type: 12
  name: MoveNext
  note: "2 is Enumerator.MoveNext()"
- type: 9
  name: Clear
  note: "3 is ArrayList.Clear()"
- type: 9
  name: Reverse
  note: "4 is ArrayList.Reverse()"
- type: 9
  name: Contains
  parameters:
  - 15
  note: "5 is ArrayList.Contains(Object)"
- type: 9
  name: Add
  parameters:
  - 15
  note: "6 is ArrayList.Add(Object)"
- type: 9
  name: get_Item
  parameters:
  - 18
  note: "7 is ArrayList.get_Item(Int32)"
- type: 9
  name: set_Item
  parameters:
  - 18
  - 15
  note: "8 is ArrayList.set_Item(Int32, Object)"
- type: 2
  name: ToString
  note: "9 is Object.ToString()"
- type: 20
  name: Find
  parameters:
  - 4
  note: "10 is Flow.Find(String)"
- type: 20
  name: Nothing
  note: "11 is Flow.Nothing()"
events:
- type: 10
  name: Invoked
  note: "0 is Command.Invoked"
constants:
- type: 3
  value:
    int32: 2
  note: "0 is Int32 2"
- type: 3
  value:
    int32: 4
  note: "1 is Int32 4"
- type: 3
  value:
    int32: 8
  note: "2 is Int32 8"
- type: 3
  value:
    int32: 20
  note: "3 is Int32 20"
- type: 3
  value:
    int32: 1
  note: "4 is Int32 1"
- type: 3
  value:
    int32: 10
  note: "5 is Int32 10"
- type: 3
  value:
    int32: 5
  note: "6 is Int32 5"
- type: 3
  value:
    int32: 3
  note: "7 is Int32 3"
- type: 5
  value:
    boolean: false
  note: "8 is Boolean false"
- type: 3
  value:
    int32: 0
  note: "9 is Int32 0"
- type: 5
  value:
    boolean: true
  note: "10 is Boolean true"
- type: 3
  value:
    int32: 9
  note: "11 is Int32 9"
- type: 3
  value:
    int32: -1
  note: "12 is Int32 -1"
- type: 4
  text: five
  note: "13 is \"five\""
- type: 14
  value:
    int64: 7
  note: "14 is Int64 7"
- type: 13
  value:
    single: -1.5
  note: "15 is Single -1.5"
- type: 13
  value:
    single: 2.0
  note: "16 is Single 2.0"
- type: 13
  value:
    single: 1.0
  note: "17 is Single 1.0"
- type: 4
  text: none
  note: "18 is \"none\""
- type: 4
  text: never
  note: "19 is \"never\""
- type: 4
  text: Items
  note: "20 is \"Items\""
- type: 4
  text: Any
  note: "21 is \"Any\""
- type: 4
  text: Chosen
  note: "22 is \"Chosen\""
- type: 4
  text: Bag
  note: "23 is \"Bag\""
- type: 4
  text: "N"
  note: "24 is \"N\""
- type: 4
  text: Go
  note: "25 is \"Go\""
- type: 4
  text: Pick
  note: "26 is \"Pick\""
code:
- label: Flow_evali_0
  op: PSHC
  constant: 0
  note: Int32 2
  line: 55
  column: 25
- op: WSYMP
  symbol: 22
  note: step
  line: 55
  column: 18
- op: DIS
- op: LSYM
  symbol: 7
  note: "N"
  line: 55
  column: 32
- op: LSYM
  symbol: 22
  note: step
  line: 55
  column: 36
- op: ADD
  type: 3
  note: Int32
  line: 55
  column: 34
- op: WSYMP
  symbol: 7
  note: "N"
  line: 55
  column: 28
- op: DIS
- op: LSYM
  symbol: 7
  note: "N"
  line: 55
  column: 46
- op: PSHC
  constant: 1
  note: Int32 4
  line: 55
  column: 51
- op: REQ
  type: 3
  note: Int32
  line: 55
  column: 48
- op: JMPF
  target: L002c
- op: CSYM
  symbol: 22
  note: step
  line: 55
  column: 54
- op: JMP
  target: Flow_evali_0
- label: L002c
  op: LSYM
  symbol: 7
  note: "N"
  line: 55
  column: 68
- op: PSHC
  constant: 2
  note: Int32 8
  line: 55
  column: 73
- op: REQ
  type: 3
  note: Int32
  line: 55
  column: 70
- op: JMPF
  target: L0043
- op: CSYM
  symbol: 22
  note: step
  line: 55
  column: 76
- op: JMP
  target: L005a
- label: L0043
  op: CSYM
  symbol: 22
  note: step
- op: LSYM
  symbol: 7
  note: "N"
  line: 55
  column: 92
- op: PSHC
  constant: 3
  note: Int32 20
  line: 55
  column: 96
- op: RLT
  type: 3
  note: Int32
  line: 55
  column: 94
- op: JMPF
  target: L005a
- op: JMP
  target: Flow_evali_0
- label: L005a
  op: LSYM
  symbol: 7
  note: "N"
  line: 56
  column: 23
- op: PSHC
  constant: 4
  note: Int32 1
  line: 56
  column: 27
- op: SUB
  type: 3
  note: Int32
  line: 56
  column: 25
- op: WSYMP
  symbol: 7
  note: "N"
  line: 56
  column: 19
- op: DIS
- op: LSYM
  symbol: 7
  note: "N"
  line: 56
  column: 39
- op: PSHC
  constant: 5
  note: Int32 10
  line: 56
  column: 43
- op: RGT
  type: 3
  note: Int32
  line: 56
  column: 41
- op: JMPF
  target: L007c
- op: JMP
  target: L005a
- label: L007c
  op: LSYM
  symbol: 13
  note: Bag
  line: 56
  column: 48
- op: MINV
  method: 4
  note: ArrayList.Reverse()
  line: 56
  column: 52
- op: DIS
- op: LSYM
  symbol: 7
  note: "N"
  line: 56
  column: 72
- op: PSHC
  constant: 6
  note: Int32 5
  line: 56
  column: 76
- op: RGT
  type: 3
  note: Int32
  line: 56
  column: 74
- op: JMPF
  target: L0097
- op: JMP
  target: L005a
- label: L0097
  op: LSYM
  symbol: 7
  note: "N"
  line: 57
  column: 21
- op: PSHC
  constant: 7
  note: Int32 3
  line: 57
  column: 25
- op: RGT
  type: 3
  note: Int32
  line: 57
  column: 23
- op: JMPF
  target: L00b9
- op: LSYM
  symbol: 7
  note: "N"
  line: 57
  column: 32
- op: PSHC
  constant: 4
  note: Int32 1
  line: 57
  column: 36
- op: SUB
  type: 3
  note: Int32
  line: 57
  column: 34
- op: WSYMP
  symbol: 7
  note: "N"
  line: 57
  column: 28
- op: DIS
- op: JMP
  target: L0097
- label: L00b9
  op: PSHC
  constant: 8
  note: Boolean false
  line: 57
  column: 48
- op: JMPF
  target: L00c6
- op: JMP
  target: L0097
- label: L00c6
  op: LSYM
  symbol: 7
  note: "N"
  line: 58
  column: 16
- op: PSHC
  constant: 9
  note: Int32 0
  line: 58
  column: 20
- op: RLT
  type: 3
  note: Int32
  line: 58
  column: 18
- op: JMPF
  target: L00da
- op: JMP
  target: L00c6
  line: 58
  column: 23
- label: L00da
  op: LSYM
  symbol: 7
  note: "N"
  line: 59
  column: 13
- op: PSHC
  constant: 4
  note: Int32 1
  line: 59
  column: 18
- op: REQ
  type: 3
  note: Int32
  line: 59
  column: 15
- op: JMPF
  target: L00ee
- op: JMP
  target: L00ee
  line: 59
  column: 21
- label: L00ee
  op: LSYM
  symbol: 7
  note: "N"
  line: 60
  column: 13
- op: PSHC
  constant: 9
  note: Int32 0
  line: 60
  column: 17
- op: RGT
  type: 3
  note: Int32
  line: 60
  column: 15
- op: JMPF
  target: L0118
- op: LSYM
  symbol: 7
  note: "N"
  line: 60
  column: 26
- op: PSHC
  constant: 4
  note: Int32 1
  line: 60
  column: 31
- op: REQ
  type: 3
  note: Int32
  line: 60
  column: 28
- op: JMPF
  target: L0118
- op: PSHC
  constant: 0
  note: Int32 2
  line: 60
  column: 38
- op: WSYMP
  symbol: 7
  note: "N"
  line: 60
  column: 34
- op: DIS
- op: JMP
  target: L0118
- label: L0118
  op: LSYM
  symbol: 7
  note: "N"
  line: 61
  column: 13
- op: PSHC
  constant: 0
  note: Int32 2
  line: 61
  column: 18
- op: REQ
  type: 3
  note: Int32
  line: 61
  column: 15
- op: JMPF
  target: L0142
- op: LSYM
  symbol: 7
  note: "N"
  line: 61
  column: 27
- op: PSHC
  constant: 7
  note: Int32 3
  line: 61
  column: 32
- op: REQ
  type: 3
  note: Int32
  line: 61
  column: 29
- op: JMPF
  target: L013d
- op: PSHC
  constant: 4
  note: Int32 1
  line: 61
  column: 39
- op: WSYMP
  symbol: 7
  note: "N"
  line: 61
  column: 35
- op: DIS
- label: L013d
  op: JMP
  target: L0149
- label: L0142
  op: PSHC
  constant: 0
  note: Int32 2
  line: 61
  column: 53
- op: WSYMP
  symbol: 7
  note: "N"
  line: 61
  column: 49
- op: DIS
- label: L0149
  op: LSYM
  symbol: 13
  note: Bag
  line: 62
  column: 30
- op: MINV
  method: 0
  note: List.GetEnumerator()
- label: L014f
  op: MINVP
  method: 2
  note: Enumerator.MoveNext()
- op: JMPF
  target: L016f
- op: PGETP
  property: 3
  note: Enumerator.Current
- op: VTC
  type: 2
  note: Object
- op: WSYM
  symbol: 23
  note: o
- op: LSYM
  symbol: 13
  note: Bag
  line: 62
  column: 35
- op: LSYM
  symbol: 23
  note: o
  line: 62
  column: 48
- op: MINV
  method: 5
  note: ArrayList.Contains(Object)
  line: 62
  column: 39
- op: DIS
- op: JMP
  target: L014f
- label: L016f
  op: DIS
- op: CSYM
  symbol: 23
  note: o
- op: PGETT
  property: 4
  note: Environment.NewLine
  line: 63
  column: 40
- op: WSYMP
  symbol: 24
  note: s
  line: 63
  column: 20
- op: DIS
- op: LSYM
  symbol: 13
  note: Bag
  line: 64
  column: 9
- op: LSYM
  symbol: 24
  note: s
  line: 64
  column: 17
- op: PGET
  property: 5
  note: String.Length
  line: 64
  column: 19
- op: MINV
  method: 6
  note: ArrayList.Add(Object)
  line: 64
  column: 13
- op: DIS
- op: PSHC
  constant: 1
  note: Int32 4
  line: 65
  column: 48
- op: COBP
  type: 9
  constructor: 0
  note: ArrayList, ArrayList(Int32)
  line: 65
  column: 30
- op: WSYMP
  symbol: 25
  note: copy
  line: 65
  column: 23
- op: DIS
- op: LSYM
  symbol: 25
  note: copy
  line: 66
  column: 9
- op: PSHC
  constant: 4
  note: Int32 1
  line: 66
  column: 18
- op: MINV
  method: 6
  note: ArrayList.Add(Object)
  line: 66
  column: 14
- op: DIS
- op: LSYM
  symbol: 25
  note: copy
  line: 67
  column: 9
- op: PSHC
  constant: 9
  note: Int32 0
  line: 67
  column: 14
- op: LSYM
  symbol: 25
  note: copy
  line: 67
  column: 19
- op: PSHC
  constant: 9
  note: Int32 0
  line: 67
  column: 24
- op: MINV
  method: 7
  note: ArrayList.get_Item(Int32)
  line: 67
  column: 23
- op: MINVA
  method: 8
  note: ArrayList.set_Item(Int32, Object)
  line: 67
  column: 13
- op: DIS
- op: LSYM
  symbol: 13
  note: Bag
  line: 68
  column: 13
- op: PGET
  property: 6
  note: ArrayList.IsReadOnly
  line: 68
  column: 17
- op: LSYM
  symbol: 13
  note: Bag
  line: 68
  column: 31
- op: PGET
  property: 7
  note: ArrayList.IsFixedSize
  line: 68
  column: 35
- op: AND
  type: 19
  note: Boolean
  line: 68
  column: 28
- op: JMPF
  target: L01d2
- op: PSHC
  constant: 4
  note: Int32 1
  line: 68
  column: 53
- op: MINV
  method: 9
  note: Object.ToString()
  line: 68
  column: 56
- op: PGET
  property: 2
  note: String.Length
  line: 68
  column: 67
- op: WSYMP
  symbol: 7
  note: "N"
  line: 68
  column: 48
- op: DIS
- label: L01d2
  op: CSYM
  symbol: 24
  note: s
- op: CSYM
  symbol: 25
  note: copy
- op: RETV
- label: Flow_evali_1
  op: LSYM
  symbol: 26
  note: Go
  line: 70
  column: 10
- op: LSYM
  symbol: 27
  note: Pick
  line: 70
  column: 28
- op: PGET
  property: 8
  note: Choice.ChosenIndex
  line: 70
  column: 33
- op: PSHT
  line: 70
  column: 48
- op: LSYM
  symbol: 27
  note: Pick
  line: 70
  column: 54
- op: PGET
  property: 9
  note: Choice.ChosenValue
  line: 70
  column: 59
- op: MINV
  method: 9
  note: Object.ToString()
  line: 70
  column: 72
- op: MINV
  method: 10
  note: Flow.Find(String)
  line: 70
  column: 48
- op: ADD
  type: 3
  note: Int32
  line: 70
  column: 46
- op: WSYMP
  symbol: 7
  note: "N"
  line: 70
  column: 23
- op: DIS
- op: RETV
- label: L01f8
  op: LSYM
  symbol: 21
  note: Any
  line: 71
  column: 34
- op: VTC
  type: 20
  note: Flow
  line: 71
  column: 25
- op: WSYMP
  symbol: 28
  note: other
  line: 71
  column: 17
- op: DIS
- op: PSHC
  constant: 4
  note: Int32 1
  line: 71
  column: 71
- op: WSYMP
  symbol: 7
  note: "N"
  line: 71
  column: 67
- op: DIS
- op: CSYM
  symbol: 28
  note: other
- op: RETV
- label: L020d
  op: LSYM
  symbol: 21
  note: Any
  line: 72
  column: 44
- op: VTC
  type: 10
  note: Command
  line: 72
  column: 35
- op: PGET
  property: 11
  note: Command.Available
  line: 72
  column: 49
- op: JMPF
  target: L021f
- op: PSHT
  line: 72
  column: 61
- op: MINV
  method: 11
  note: Flow.Nothing()
  line: 72
  column: 61
- label: L021f
  op: RETV
- label: Flow_evali_2
  op: LSYM
  symbol: 29
  note: Chosen
  line: 73
  column: 19
- op: WSYMP
  symbol: 7
  note: "N"
  line: 73
  column: 14
- op: DIS
- op: LSYM
  symbol: 3
  note: Items
  line: 73
  column: 38
- op: PGET
  property: 12
  note: List.Count
  line: 73
  column: 44
- op: LSYM
  symbol: 7
  note: "N"
  line: 73
  column: 53
- op: RGT
  type: 3
  note: Int32
  line: 73
  column: 51
- op: JMPF
  target: L023e
- op: JMP
  target: Flow_evali_2
- label: L023e
  op: RETV
- op: PSHC
  constant: 9
  note: Int32 0
  line: 74
  column: 38
- op: WSYMP
  symbol: 7
  note: "N"
  line: 74
  column: 34
- op: DIS
- op: RETV
- label:
  - Flow_evali_3
  - Flow_evalf_0
  op: PSHC
  constant: 4
  note: Int32 1
  line: 75
  column: 59
- op: WSYMP
  symbol: 7
  note: "N"
  line: 75
  column: 55
- op: DIS
- op: RETV
- label: Flow_evali_4
  op: RETV
  line: 76
  column: 9
- label: Flow_rfsh_0
  op: LISD
  listener: 0
  kind: symbol
  watched: 26
  refresh: Flow_rfsh_0
  note: Go
  line: 70
  column: 10
- op: LSYM
  symbol: 26
  note: Go
- op: LIS
  listener: 1
  kind: event
  watched: 0
  handler: Flow_evali_1
  note: Command.Invoked
- op: RETV
- label: Flow_rfsh_1
  op: LISD
  listener: 2
  kind: symbol
  watched: 27
  handler: Flow_evali_1
  refresh: Flow_rfsh_1
  note: Pick
  line: 70
  column: 28
- op: LSYM
  symbol: 27
  note: Pick
- op: LIS
  listener: 3
  kind: property
  watched: 8
  handler: Flow_evali_1
  note: Choice.ChosenIndex
- op: RETV
- label: Flow_rfsh_2
  op: LISD
  listener: 4
  kind: symbol
  watched: 27
  handler: Flow_evali_1
  refresh: Flow_rfsh_2
  note: Pick
  line: 70
  column: 54
- op: LSYM
  symbol: 27
  note: Pick
- op: LIS
  listener: 5
  kind: property
  watched: 9
  handler: Flow_evali_1
  note: Choice.ChosenValue
- op: RETV
- label: Flow_rfsh_3
  op: LISD
  listener: 6
  kind: symbol
  watched: 28
  handler: L01f8
  refresh: Flow_rfsh_3
  note: other
  line: 71
  column: 55
- op: LSYM
  symbol: 28
  note: other
- op: LIS
  listener: 7
  kind: property
  watched: 10
  handler: L01f8
  note: Flow.Any
- op: RETV
- label: Flow_rfsh_4
  op: LIS
  listener: 8
  kind: symbol
  watched: 7
  handler: L020d
  note: "N"
  line: 72
  column: 25
- op: RETV
- label: Flow_rfsh_5
  op: LISD
  listener: 9
  kind: symbol
  watched: 21
  handler: L020d
  refresh: Flow_rfsh_5
  note: Any
  line: 72
  column: 44
- op: LSYM
  symbol: 21
  note: Any
- op: VTC
  type: 10
  note: Command
  line: 72
  column: 35
- op: LIS
  listener: 10
  kind: property
  watched: 11
  handler: L020d
  note: Command.Available
- op: RETV
- label: Flow_rfsh_6
  op: LISD
  listener: 11
  kind: symbol
  watched: 3
  handler: Flow_evali_2
  refresh: Flow_rfsh_6
  note: Items
  line: 73
  column: 38
- op: LSYM
  symbol: 3
  note: Items
- op: LIS
  listener: 12
  kind: property
  watched: 12
  handler: Flow_evali_2
  note: List.Count
- op: RETV
- label: Flow_rfsh_7
  op: LIS
  listener: 13
  kind: symbol
  watched: 29
  handler: Flow_evali_2
  note: Chosen
  line: 73
  column: 19
- op: RETV
- label: Flow_mthd_0
  op: PSHC
  constant: 9
  note: Int32 0
  line: 22
  column: 20
- op: WSYMP
  symbol: 1
  note: at
  line: 22
  column: 15
- op: DIS
- op: LSYM
  symbol: 3
  note: Items
  line: 23
  column: 35
- op: MINV
  method: 0
  note: List.GetEnumerator()
- label: L031e
  op: MINVP
  method: 2
  note: Enumerator.MoveNext()
- op: JMPF
  target: L0428
- op: PGETP
  property: 3
  note: Enumerator.Current
- op: VTC
  type: 4
  note: String
- op: WSYM
  symbol: 2
  note: item
- op: LSYM
  symbol: 2
  note: item
  line: 25
  column: 30
- op: MINV
  method: 1
  note: String.ToUpper()
  line: 25
  column: 35
- op: WSYMP
  symbol: 4
  note: upper
  line: 25
  column: 22
- op: DIS
- op: LSYM
  symbol: 4
  note: upper
  line: 26
  column: 19
- op: LSYM
  symbol: 5
  note: wanted
  line: 26
  column: 28
- op: REQ
  type: 4
  note: String
  line: 26
  column: 25
- op: JMPF
  target: L0359
- op: LSYM
  symbol: 1
  note: at
  line: 26
  column: 43
- op: CSYM
  symbol: 4
  note: upper
- op: CSYM
  symbol: 2
  note: item
- op: CSYM
  symbol: 1
  note: at
- op: JMP
  target: L0451
- label: L0359
  op: LSYM
  symbol: 4
  note: upper
  line: 27
  column: 19
- op: PGET
  property: 2
  note: String.Length
  line: 27
  column: 25
- op: PSHC
  constant: 9
  note: Int32 0
  line: 27
  column: 35
- op: REQ
  type: 3
  note: Int32
  line: 27
  column: 32
- op: JMPF
  target: L0387
- op: LSYM
  symbol: 1
  note: at
  line: 27
  column: 54
- op: WSYMP
  symbol: 6
  note: skipped
  line: 27
  column: 44
- op: DIS
- op: LSYM
  symbol: 6
  note: skipped
  line: 27
  column: 62
- op: WSYMP
  symbol: 7
  note: "N"
  line: 27
  column: 58
- op: DIS
- op: CSYM
  symbol: 6
  note: skipped
  line: 27
  column: 71
- op: CSYM
  symbol: 4
  note: upper
- op: JMP
  target: L031e
- op: CSYM
  symbol: 6
  note: skipped
- label: L0387
  op: PSHC
  constant: 9
  note: Int32 0
  line: 28
  column: 28
- op: WSYMP
  symbol: 8
  note: i
  line: 28
  column: 24
- op: DIS
- label: L038e
  op: LSYM
  symbol: 8
  note: i
  line: 28
  column: 31
- op: PSHC
  constant: 7
  note: Int32 3
  line: 28
  column: 35
- op: RLT
  type: 3
  note: Int32
  line: 28
  column: 33
- op: JMPF
  target: L040f
- op: LSYM
  symbol: 8
  note: i
  line: 28
  column: 59
- op: WSYMP
  symbol: 9
  note: j
  line: 28
  column: 55
- op: DIS
- label: L03a4
  op: PSHC
  constant: 10
  note: Boolean true
  line: 28
  column: 69
- op: JMPF
  target: L03d3
- op: LSYM
  symbol: 9
  note: j
  line: 28
  column: 81
- op: PSHC
  constant: 0
  note: Int32 2
  line: 28
  column: 85
- op: RGT
  type: 3
  note: Int32
  line: 28
  column: 83
- op: JMPF
  target: L03c0
- op: JMP
  target: L03d3
  line: 28
  column: 88
- label: L03c0
  op: LSYM
  symbol: 9
  note: j
  line: 28
  column: 99
- op: PSHC
  constant: 4
  note: Int32 1
  line: 28
  column: 103
- op: ADD
  type: 3
  note: Int32
  line: 28
  column: 101
- op: WSYMP
  symbol: 9
  note: j
  line: 28
  column: 95
- op: DIS
- op: JMP
  target: L03a4
- label: L03d3
  op: LSYM
  symbol: 9
  note: j
  line: 28
  column: 112
- op: PSHC
  constant: 11
  note: Int32 9
  line: 28
  column: 117
- op: REQ
  type: 3
  note: Int32
  line: 28
  column: 114
- op: JMPF
  target: L03f9
- op: PSHC
  constant: 12
  note: Int32 -1
  line: 28
  column: 127
- op: CSYM
  symbol: 9
  note: j
- op: CSYM
  symbol: 8
  note: i
- op: CSYM
  symbol: 4
  note: upper
- op: CSYM
  symbol: 2
  note: item
- op: CSYM
  symbol: 1
  note: at
- op: JMP
  target: L0451
- label: L03f9
  op: CSYM
  symbol: 9
  note: j
- op: LSYM
  symbol: 8
  note: i
  line: 28
  column: 42
- op: PSHC
  constant: 4
  note: Int32 1
  line: 28
  column: 46
- op: ADD
  type: 3
  note: Int32
  line: 28
  column: 44
- op: WSYMP
  symbol: 8
  note: i
  line: 28
  column: 38
- op: DIS
- op: JMP
  target: L038e
- label: L040f
  op: CSYM
  symbol: 8
  note: i
- op: LSYM
  symbol: 1
  note: at
  line: 29
  column: 20
- op: PSHC
  constant: 4
  note: Int32 1
  line: 29
  column: 25
- op: ADD
  type: 3
  note: Int32
  line: 29
  column: 23
- op: WSYMP
  symbol: 1
  note: at
  line: 29
  column: 15
- op: DIS
- op: CSYM
  symbol: 4
  note: upper
- op: JMP
  target: L031e
- label: L0428
  op: DIS
- op: CSYM
  symbol: 2
  note: item
- op: LSYM
  symbol: 1
  note: at
  line: 31
  column: 18
- op: PSHC
  constant: 9
  note: Int32 0
  line: 31
  column: 23
- op: RGT
  type: 3
  note: Int32
  line: 31
  column: 21
- op: JMPF
  target: L0447
- op: LSYM
  symbol: 1
  note: at
  line: 31
  column: 28
- op: NEG
  type: 3
  note: Int32
  line: 31
  column: 27
- op: JMP
  target: L044e
- label: L0447
  op: PSHC
  constant: 4
  note: Int32 1
  line: 31
  column: 35
- op: NEG
  type: 3
  note: Int32
  line: 31
  column: 33
- label: L044e
  op: CSYM
  symbol: 1
  note: at
- label: L0451
  op: RET
- label: Flow_mthd_1
  op: LSYM
  symbol: 10
  note: a
  line: 33
  column: 41
- op: JMPF
  target: L0467
- op: PSHC
  constant: 10
  note: Boolean true
  line: 33
  column: 51
- op: JMP
  target: L0496
- op: JMP
  target: L0477
- label: L0467
  op: LSYM
  symbol: 11
  note: b
  line: 33
  column: 66
- op: JMPF
  target: L0477
- op: PSHC
  constant: 8
  note: Boolean false
  line: 33
  column: 76
- op: JMP
  target: L0496
- label: L0477
  op: LSYM
  symbol: 10
  note: a
  line: 33
  column: 90
- op: JMPFP
  target: L0496
  line: 33
  column: 92
- op: LSYM
  symbol: 11
  note: b
  line: 33
  column: 96
- op: JMPTP
  target: L0492
  line: 33
  column: 98
- op: LSYM
  symbol: 10
  note: a
  line: 33
  column: 102
- op: NOT
  type: 5
  note: Boolean
  line: 33
  column: 101
- op: ORR
  type: 5
  note: Boolean
  line: 33
  column: 98
- label: L0492
  op: AND
  type: 5
  note: Boolean
  line: 33
  column: 92
- label: L0496
  op: RET
- label: Flow_mthd_2
  op: LSYM
  symbol: 12
  note: "n"
  line: 34
  column: 31
- op: PSHC
  constant: 9
  note: Int32 0
  line: 34
  column: 36
- op: REQ
  type: 3
  note: Int32
  line: 34
  column: 33
- op: JMPF
  target: L04b2
- op: LSYM
  symbol: 13
  note: Bag
  line: 34
  column: 41
- op: MINV
  method: 3
  note: ArrayList.Clear()
  line: 34
  column: 45
- op: DIS
- op: JMP
  target: L04d9
  line: 34
  column: 54
- label: L04b2
  op: LSYM
  symbol: 12
  note: "n"
  line: 34
  column: 68
- op: PSHC
  constant: 4
  note: Int32 1
  line: 34
  column: 73
- op: REQ
  type: 3
  note: Int32
  line: 34
  column: 70
- op: JMPF
  target: L04cd
- op: LSYM
  symbol: 13
  note: Bag
  line: 34
  column: 76
- op: MINV
  method: 3
  note: ArrayList.Clear()
  line: 34
  column: 80
- op: DIS
- op: JMP
  target: L04d4
- label: L04cd
  op: LSYM
  symbol: 13
  note: Bag
  line: 34
  column: 94
- op: MINV
  method: 4
  note: ArrayList.Reverse()
  line: 34
  column: 98
- op: DIS
- label: L04d4
  op: JMP
  target: L04d9
  line: 34
  column: 111
- label: L04d9
  op: RETV
- label: Flow_mthd_3
  op: RETV
  line: 35
  column: 22
- label: Flow_mthd_4
  op: PSHC
  constant: 6
  note: Int32 5
  line: 38
  column: 25
- op: WSYMP
  symbol: 14
  note: kept
  line: 38
  column: 18
- op: DIS
- op: PSHC
  constant: 13
  note: "\"five\""
  line: 39
  column: 18
- op: WSYMP
  symbol: 14
  note: kept
  line: 39
  column: 11
- op: DIS
- op: PSHN
  line: 40
  column: 18
- op: WSYM
  symbol: 15
  note: text
- op: COBJ
  type: 13
  note: Single
  line: 41
  column: 17
- op: WSYM
  symbol: 16
  note: ratio
- op: PSHC
  constant: 14
  note: Int64 7
  line: 42
  column: 23
- op: WSYMP
  symbol: 17
  note: wide
  line: 42
  column: 16
- op: DIS
- op: LSYM
  symbol: 19
  note: o
  line: 43
  column: 30
- op: ASC
  type: 10
  note: Command
  line: 43
  column: 32
- op: WSYMP
  symbol: 18
  note: command
  line: 43
  column: 19
- op: DIS
- op: LSYM
  symbol: 14
  note: kept
  line: 44
  column: 26
- op: VTC
  type: 4
  note: String
  line: 44
  column: 18
- op: WSYMP
  symbol: 15
  note: text
  line: 44
  column: 11
- op: DIS
- op: LSYM
  symbol: 7
  note: "N"
  line: 45
  column: 28
- op: NEG
  type: 3
  note: Int32
  line: 45
  column: 27
- op: CON
  to: 13
  from: 3
  note: Single, Int32
  line: 45
  column: 19
- op: PSHC
  constant: 15
  note: Single -1.5
  line: 45
  column: 33
- op: PSHC
  constant: 16
  note: Single 2.0
  line: 45
  column: 41
- op: LSYM
  symbol: 16
  note: ratio
  line: 45
  column: 48
- op: PSHC
  constant: 17
  note: Single 1.0
  line: 45
  column: 56
- op: SUB
  type: 13
  note: Single
  line: 45
  column: 54
- op: SUB
  type: 13
  note: Single
  line: 45
  column: 45
- op: MUL
  type: 13
  note: Single
  line: 45
  column: 38
- op: SUB
  type: 13
  note: Single
  line: 45
  column: 31
- op: WSYMP
  symbol: 16
  note: ratio
  line: 45
  column: 11
- op: DIS
- op: PSHC
  constant: 4
  note: Int32 1
  line: 46
  column: 25
- op: WSYMP
  symbol: 20
  note: inner
  line: 46
  column: 17
- op: DIS
- op: LSYM
  symbol: 20
  note: inner
  line: 46
  column: 32
- op: WSYMP
  symbol: 7
  note: "N"
  line: 46
  column: 28
- op: DIS
- op: CSYM
  symbol: 20
  note: inner
- op: LSYM
  symbol: 15
  note: text
  line: 47
  column: 28
- op: JMPNP
  target: L0558
- op: JMP
  target: L055c
- label: L0558
  op: DIS
- op: PSHC
  constant: 18
  note: "\"none\""
  line: 47
  column: 36
- label: L055c
  op: JMPNP
  target: L0566
- op: JMP
  target: L056a
- label: L0566
  op: DIS
- op: PSHC
  constant: 19
  note: "\"never\""
  line: 47
  column: 46
- label: L056a
  op: WSYMP
  symbol: 20
  note: inner
  line: 47
  column: 20
- op: DIS
- op: LSYM
  symbol: 20
  note: inner
  line: 47
  column: 61
- op: WSYMP
  symbol: 21
  note: Any
  line: 47
  column: 55
- op: DIS
- op: CSYM
  symbol: 20
  note: inner
- op: LSYM
  symbol: 17
  note: wide
  line: 48
  column: 17
- op: WSYMP
  symbol: 21
  note: Any
  line: 48
  column: 11
- op: DIS
- op: LSYM
  symbol: 19
  note: o
  line: 49
  column: 15
- op: ISC
  type: 3
  note: Int32
  line: 49
  column: 17
- op: JMPFP
  target: L0596
  line: 49
  column: 24
- op: LSYM
  symbol: 18
  note: command
  line: 49
  column: 27
- op: PSHN
  line: 49
  column: 38
- op: RNE
  type: 10
  note: Command
  line: 49
  column: 35
- op: AND
  type: 5
  note: Boolean
  line: 49
  column: 24
- label: L0596
  op: JMPF
  target: L05a5
- op: PSHC
  constant: 1
  note: Int32 4
  line: 49
  column: 54
- op: WSYMP
  symbol: 7
  note: "N"
  line: 49
  column: 50
- op: WSYMP
  symbol: 21
  note: Any
  line: 49
  column: 44
- op: DIS
- label: L05a5
  op: LSYM
  symbol: 7
  note: "N"
  line: 50
  column: 19
- op: PSHC
  constant: 4
  note: Int32 1
  line: 50
  column: 23
- op: RGT
  type: 3
  note: Int32
  line: 50
  column: 21
- op: JMPF
  target: L05bc
- op: LSYM
  symbol: 15
  note: text
  line: 50
  column: 27
- op: JMP
  target: L05bd
- label: L05bc
  op: PSHN
  line: 50
  column: 34
- label: L05bd
  op: JMPNP
  target: L05c7
- op: JMP
  target: L05ce
- label: L05c7
  op: DIS
- op: LSYM
  symbol: 19
  note: o
  line: 50
  column: 44
- op: ASC
  type: 4
  note: String
  line: 50
  column: 46
- label: L05ce
  op: CSYM
  symbol: 14
  note: kept
- op: CSYM
  symbol: 15
  note: text
- op: CSYM
  symbol: 16
  note: ratio
- op: CSYM
  symbol: 17
  note: wide
- op: CSYM
  symbol: 18
  note: command
- op: RET
- label: Flow_prop
  op: JMPD
  property: 0
  key: 20
  target: L05ef
  note: "Class.Properties, \"Items\""
- op: COBJ
  type: 1
  note: List
- op: PDAD
  property: 0
  key: 20
  note: "Class.Properties, \"Items\""
- label: L05ef
  op: JMPD
  property: 0
  key: 21
  target: L05fe
  note: "Class.Properties, \"Any\""
- op: PSHN
  line: 6
  column: 17
- op: PDAD
  property: 0
  key: 21
  note: "Class.Properties, \"Any\""
- label: L05fe
  op: JMPD
  property: 0
  key: 22
  target: L0641
  note: "Class.Properties, \"Chosen\""
- op: PSHC
  constant: 7
  note: Int32 3
  line: 9
  column: 21
- op: WSYMP
  symbol: 0
  note: "n"
  line: 9
  column: 17
- op: DIS
- op: LSYM
  symbol: 0
  note: "n"
  line: 9
  column: 28
- op: PSHC
  constant: 0
  note: Int32 2
  line: 9
  column: 32
- op: RGT
  type: 3
  note: Int32
  line: 9
  column: 30
- op: JMPF
  target: L0628
- op: LSYM
  symbol: 0
  note: "n"
  line: 9
  column: 42
- op: CSYM
  symbol: 0
  note: "n"
- op: JMP
  target: L063c
- label: L0628
  op: LSYM
  symbol: 0
  note: "n"
  line: 9
  column: 49
- op: PSHC
  constant: 0
  note: Int32 2
  line: 9
  column: 53
- op: MUL
  type: 3
  note: Int32
  line: 9
  column: 51
- op: WSYMP
  symbol: 0
  note: "n"
  line: 9
  column: 45
- op: DIS
- op: LSYM
  symbol: 0
  note: "n"
  line: 9
  column: 63
- op: CSYM
  symbol: 0
  note: "n"
- label: L063c
  op: PDAD
  property: 0
  key: 22
  note: "Class.Properties, \"Chosen\""
- label: L0641
  op: RETV
- label: Flow_locl
  op: COBJ
  type: 9
  note: ArrayList
- op: PDAD
  property: 1
  key: 23
  note: "Class.Locals, \"Bag\""
- op: COBJ
  type: 3
  note: Int32
- op: PDAD
  property: 1
  key: 24
  note: "Class.Locals, \"N\""
- op: COBJ
  type: 10
  note: Command
- op: PDAD
  property: 1
  key: 25
  note: "Class.Locals, \"Go\""
- op: COBJ
  type: 11
  note: Choice
- op: PDAD
  property: 1
  key: 26
  note: "Class.Locals, \"Pick\""
- op: CLIS
  count: 14
- op: RETV
