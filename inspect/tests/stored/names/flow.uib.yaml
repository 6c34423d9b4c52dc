format: uix
version: 1
namespaces:
  collections: assembly://mscorlib/System.Collections
  sys: assembly://mscorlib/System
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
    type: List
  - name: Any
    origin: Properties
    type: Object
  - name: Chosen
    origin: Properties
    type: Int32
  - name: Bag
    origin: Locals
    type: collections:ArrayList
  - name: "N"
    origin: Locals
    type: Int32
  - name: Go
    origin: Locals
    type: Command
  - name: Pick
    origin: Locals
    type: Choice
  total_symbols: 7
  properties:
  - name: Items
    type: List
  - name: Any
    type: Object
  - name: Chosen
    type: Int32
  methods:
  - name: Find
    result: Int32
    parameters:
    - String
    parameter_names:
    - wanted
    virtual_id: -1
    code: Flow_mthd_0
  - name: Either
    result: Boolean
    parameters:
    - Boolean
    - Boolean
    parameter_names:
    - a
    - b
    virtual_id: -1
    code: Flow_mthd_1
  - name: Early
    result: Void
    parameters:
    - Int32
    parameter_names:
    - "n"
    virtual_id: -1
    code: Flow_mthd_2
  - name: Nothing
    result: Void
    virtual_id: -1
    code: Flow_mthd_3
  - name: Mixed
    result: Object
    parameters:
    - Object
    parameter_names:
    - o
    virtual_id: -1
    code: Flow_mthd_4
code:
- label: Flow_evali_0
  op: PSHC
  constant: Int32(2)
  line: 55
  column: 25
- op: WSYMP
  symbol: step
  line: 55
  column: 18
- op: DIS
- op: LSYM
  symbol: "N"
  line: 55
  column: 32
- op: LSYM
  symbol: step
  line: 55
  column: 36
- op: ADD
  type: Int32
  line: 55
  column: 34
- op: WSYMP
  symbol: "N"
  line: 55
  column: 28
- op: DIS
- op: LSYM
  symbol: "N"
  line: 55
  column: 46
- op: PSHC
  constant: Int32(4)
  line: 55
  column: 51
- op: REQ
  type: Int32
  line: 55
  column: 48
- op: JMPF
  target: L002c
- op: CSYM
  symbol: step
  line: 55
  column: 54
- op: JMP
  target: Flow_evali_0
- label: L002c
  op: LSYM
  symbol: "N"
  line: 55
  column: 68
- op: PSHC
  constant: Int32(8)
  line: 55
  column: 73
- op: REQ
  type: Int32
  line: 55
  column: 70
- op: JMPF
  target: L0043
- op: CSYM
  symbol: step
  line: 55
  column: 76
- op: JMP
  target: L005a
- label: L0043
  op: CSYM
  symbol: step
- op: LSYM
  symbol: "N"
  line: 55
  column: 92
- op: PSHC
  constant: Int32(20)
  line: 55
  column: 96
- op: RLT
  type: Int32
  line: 55
  column: 94
- op: JMPF
  target: L005a
- op: JMP
  target: Flow_evali_0
- label: L005a
  op: LSYM
  symbol: "N"
  line: 56
  column: 23
- op: PSHC
  constant: Int32(1)
  line: 56
  column: 27
- op: SUB
  type: Int32
  line: 56
  column: 25
- op: WSYMP
  symbol: "N"
  line: 56
  column: 19
- op: DIS
- op: LSYM
  symbol: "N"
  line: 56
  column: 39
- op: PSHC
  constant: Int32(10)
  line: 56
  column: 43
- op: RGT
  type: Int32
  line: 56
  column: 41
- op: JMPF
  target: L007c
- op: JMP
  target: L005a
- label: L007c
  op: LSYM
  symbol: Bag
  line: 56
  column: 48
- op: MINV
  method: collections:ArrayList.Reverse()
  line: 56
  column: 52
- op: DIS
- op: LSYM
  symbol: "N"
  line: 56
  column: 72
- op: PSHC
  constant: Int32(5)
  line: 56
  column: 76
- op: RGT
  type: Int32
  line: 56
  column: 74
- op: JMPF
  target: L0097
- op: JMP
  target: L005a
- label: L0097
  op: LSYM
  symbol: "N"
  line: 57
  column: 21
- op: PSHC
  constant: Int32(3)
  line: 57
  column: 25
- op: RGT
  type: Int32
  line: 57
  column: 23
- op: JMPF
  target: L00b9
- op: LSYM
  symbol: "N"
  line: 57
  column: 32
- op: PSHC
  constant: Int32(1)
  line: 57
  column: 36
- op: SUB
  type: Int32
  line: 57
  column: 34
- op: WSYMP
  symbol: "N"
  line: 57
  column: 28
- op: DIS
- op: JMP
  target: L0097
- label: L00b9
  op: PSHC
  constant: Boolean(false)
  line: 57
  column: 48
- op: JMPF
  target: L00c6
- op: JMP
  target: L0097
- label: L00c6
  op: LSYM
  symbol: "N"
  line: 58
  column: 16
- op: PSHC
  constant: Int32(0)
  line: 58
  column: 20
- op: RLT
  type: Int32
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
  symbol: "N"
  line: 59
  column: 13
- op: PSHC
  constant: Int32(1)
  line: 59
  column: 18
- op: REQ
  type: Int32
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
  symbol: "N"
  line: 60
  column: 13
- op: PSHC
  constant: Int32(0)
  line: 60
  column: 17
- op: RGT
  type: Int32
  line: 60
  column: 15
- op: JMPF
  target: L0118
- op: LSYM
  symbol: "N"
  line: 60
  column: 26
- op: PSHC
  constant: Int32(1)
  line: 60
  column: 31
- op: REQ
  type: Int32
  line: 60
  column: 28
- op: JMPF
  target: L0118
- op: PSHC
  constant: Int32(2)
  line: 60
  column: 38
- op: WSYMP
  symbol: "N"
  line: 60
  column: 34
- op: DIS
- op: JMP
  target: L0118
- label: L0118
  op: LSYM
  symbol: "N"
  line: 61
  column: 13
- op: PSHC
  constant: Int32(2)
  line: 61
  column: 18
- op: REQ
  type: Int32
  line: 61
  column: 15
- op: JMPF
  target: L0142
- op: LSYM
  symbol: "N"
  line: 61
  column: 27
- op: PSHC
  constant: Int32(3)
  line: 61
  column: 32
- op: REQ
  type: Int32
  line: 61
  column: 29
- op: JMPF
  target: L013d
- op: PSHC
  constant: Int32(1)
  line: 61
  column: 39
- op: WSYMP
  symbol: "N"
  line: 61
  column: 35
- op: DIS
- label: L013d
  op: JMP
  target: L0149
- label: L0142
  op: PSHC
  constant: Int32(2)
  line: 61
  column: 53
- op: WSYMP
  symbol: "N"
  line: 61
  column: 49
- op: DIS
- label: L0149
  op: LSYM
  symbol: Bag
  line: 62
  column: 30
- op: MINV
  method: List.GetEnumerator()
- label: L014f
  op: MINVP
  method: Enumerator.MoveNext()
- op: JMPF
  target: L016f
- op: PGETP
  property: Enumerator.Current
- op: VTC
  type: Object
- op: WSYM
  symbol: o@ScopedLocal
- op: LSYM
  symbol: Bag
  line: 62
  column: 35
- op: LSYM
  symbol: o@ScopedLocal
  line: 62
  column: 48
- op: MINV
  method: collections:ArrayList.Contains(sys:Object)
  line: 62
  column: 39
- op: DIS
- op: JMP
  target: L014f
- label: L016f
  op: DIS
- op: CSYM
  symbol: o@ScopedLocal
- op: PGETT
  property: sys:Environment.NewLine
  line: 63
  column: 40
- op: WSYMP
  symbol: s
  line: 63
  column: 20
- op: DIS
- op: LSYM
  symbol: Bag
  line: 64
  column: 9
- op: LSYM
  symbol: s
  line: 64
  column: 17
- op: PGET
  property: sys:String.Length
  line: 64
  column: 19
- op: MINV
  method: collections:ArrayList.Add(sys:Object)
  line: 64
  column: 13
- op: DIS
- op: PSHC
  constant: Int32(4)
  line: 65
  column: 48
- op: COBP
  type: collections:ArrayList
  constructor: collections:ArrayList(sys:Int32)
  line: 65
  column: 30
- op: WSYMP
  symbol: copy
  line: 65
  column: 23
- op: DIS
- op: LSYM
  symbol: copy
  line: 66
  column: 9
- op: PSHC
  constant: Int32(1)
  line: 66
  column: 18
- op: MINV
  method: collections:ArrayList.Add(sys:Object)
  line: 66
  column: 14
- op: DIS
- op: LSYM
  symbol: copy
  line: 67
  column: 9
- op: PSHC
  constant: Int32(0)
  line: 67
  column: 14
- op: LSYM
  symbol: copy
  line: 67
  column: 19
- op: PSHC
  constant: Int32(0)
  line: 67
  column: 24
- op: MINV
  method: collections:ArrayList.get_Item(sys:Int32)
  line: 67
  column: 23
- op: MINVA
  method: collections:ArrayList.set_Item(sys:Int32, sys:Object)
  line: 67
  column: 13
- op: DIS
- op: LSYM
  symbol: Bag
  line: 68
  column: 13
- op: PGET
  property: collections:ArrayList.IsReadOnly
  line: 68
  column: 17
- op: LSYM
  symbol: Bag
  line: 68
  column: 31
- op: PGET
  property: collections:ArrayList.IsFixedSize
  line: 68
  column: 35
- op: AND
  type: sys:Boolean
  line: 68
  column: 28
- op: JMPF
  target: L01d2
- op: PSHC
  constant: Int32(1)
  line: 68
  column: 53
- op: MINV
  method: Object.ToString()
  line: 68
  column: 56
- op: PGET
  property: String.Length
  line: 68
  column: 67
- op: WSYMP
  symbol: "N"
  line: 68
  column: 48
- op: DIS
- label: L01d2
  op: CSYM
  symbol: s
- op: CSYM
  symbol: copy
- op: RETV
- label: Flow_evali_1
  op: LSYM
  symbol: Go
  line: 70
  column: 10
- op: LSYM
  symbol: Pick
  line: 70
  column: 28
- op: PGET
  property: Choice.ChosenIndex
  line: 70
  column: 33
- op: PSHT
  line: 70
  column: 48
- op: LSYM
  symbol: Pick
  line: 70
  column: 54
- op: PGET
  property: Choice.ChosenValue
  line: 70
  column: 59
- op: MINV
  method: Object.ToString()
  line: 70
  column: 72
- op: MINV
  method: me:Flow.Find(String)
  line: 70
  column: 48
- op: ADD
  type: Int32
  line: 70
  column: 46
- op: WSYMP
  symbol: "N"
  line: 70
  column: 23
- op: DIS
- op: RETV
- label: L01f8
  op: LSYM
  symbol: Any
  line: 71
  column: 34
- op: VTC
  type: me:Flow
  line: 71
  column: 25
- op: WSYMP
  symbol: other
  line: 71
  column: 17
- op: DIS
- op: PSHC
  constant: Int32(1)
  line: 71
  column: 71
- op: WSYMP
  symbol: "N"
  line: 71
  column: 67
- op: DIS
- op: CSYM
  symbol: other
- op: RETV
- label: L020d
  op: LSYM
  symbol: Any
  line: 72
  column: 44
- op: VTC
  type: Command
  line: 72
  column: 35
- op: PGET
  property: Command.Available
  line: 72
  column: 49
- op: JMPF
  target: L021f
- op: PSHT
  line: 72
  column: 61
- op: MINV
  method: me:Flow.Nothing()
  line: 72
  column: 61
- label: L021f
  op: RETV
- label: Flow_evali_2
  op: LSYM
  symbol: Chosen
  line: 73
  column: 19
- op: WSYMP
  symbol: "N"
  line: 73
  column: 14
- op: DIS
- op: LSYM
  symbol: Items
  line: 73
  column: 38
- op: PGET
  property: List.Count
  line: 73
  column: 44
- op: LSYM
  symbol: "N"
  line: 73
  column: 53
- op: RGT
  type: Int32
  line: 73
  column: 51
- op: JMPF
  target: L023e
- op: JMP
  target: Flow_evali_2
- label: L023e
  op: RETV
- op: PSHC
  constant: Int32(0)
  line: 74
  column: 38
- op: WSYMP
  symbol: "N"
  line: 74
  column: 34
- op: DIS
- op: RETV
- label:
  - Flow_evali_3
  - Flow_evalf_0
  op: PSHC
  constant: Int32(1)
  line: 75
  column: 59
- op: WSYMP
  symbol: "N"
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
  watched: Go
  refresh: Flow_rfsh_0
  line: 70
  column: 10
- op: LSYM
  symbol: Go
- op: LIS
  listener: 1
  kind: event
  watched: Command.Invoked
  handler: Flow_evali_1
- op: RETV
- label: Flow_rfsh_1
  op: LISD
  listener: 2
  kind: symbol
  watched: Pick
  handler: Flow_evali_1
  refresh: Flow_rfsh_1
  line: 70
  column: 28
- op: LSYM
  symbol: Pick
- op: LIS
  listener: 3
  kind: property
  watched: Choice.ChosenIndex
  handler: Flow_evali_1
- op: RETV
- label: Flow_rfsh_2
  op: LISD
  listener: 4
  kind: symbol
  watched: Pick
  handler: Flow_evali_1
  refresh: Flow_rfsh_2
  line: 70
  column: 54
- op: LSYM
  symbol: Pick
- op: LIS
  listener: 5
  kind: property
  watched: Choice.ChosenValue
  handler: Flow_evali_1
- op: RETV
- label: Flow_rfsh_3
  op: LISD
  listener: 6
  kind: symbol
  watched: other
  handler: L01f8
  refresh: Flow_rfsh_3
  line: 71
  column: 55
- op: LSYM
  symbol: other
- op: LIS
  listener: 7
  kind: property
  watched: me:Flow.Any
  handler: L01f8
- op: RETV
- label: Flow_rfsh_4
  op: LIS
  listener: 8
  kind: symbol
  watched: "N"
  handler: L020d
  line: 72
  column: 25
- op: RETV
- label: Flow_rfsh_5
  op: LISD
  listener: 9
  kind: symbol
  watched: Any
  handler: L020d
  refresh: Flow_rfsh_5
  line: 72
  column: 44
- op: LSYM
  symbol: Any
- op: VTC
  type: Command
  line: 72
  column: 35
- op: LIS
  listener: 10
  kind: property
  watched: Command.Available
  handler: L020d
- op: RETV
- label: Flow_rfsh_6
  op: LISD
  listener: 11
  kind: symbol
  watched: Items
  handler: Flow_evali_2
  refresh: Flow_rfsh_6
  line: 73
  column: 38
- op: LSYM
  symbol: Items
- op: LIS
  listener: 12
  kind: property
  watched: List.Count
  handler: Flow_evali_2
- op: RETV
- label: Flow_rfsh_7
  op: LIS
  listener: 13
  kind: symbol
  watched: Chosen
  handler: Flow_evali_2
  line: 73
  column: 19
- op: RETV
- label: Flow_mthd_0
  op: PSHC
  constant: Int32(0)
  line: 22
  column: 20
- op: WSYMP
  symbol: at
  line: 22
  column: 15
- op: DIS
- op: LSYM
  symbol: Items
  line: 23
  column: 35
- op: MINV
  method: List.GetEnumerator()
- label: L031e
  op: MINVP
  method: Enumerator.MoveNext()
- op: JMPF
  target: L0428
- op: PGETP
  property: Enumerator.Current
- op: VTC
  type: String
- op: WSYM
  symbol: item
- op: LSYM
  symbol: item
  line: 25
  column: 30
- op: MINV
  method: String.ToUpper()
  line: 25
  column: 35
- op: WSYMP
  symbol: upper
  line: 25
  column: 22
- op: DIS
- op: LSYM
  symbol: upper
  line: 26
  column: 19
- op: LSYM
  symbol: wanted
  line: 26
  column: 28
- op: REQ
  type: String
  line: 26
  column: 25
- op: JMPF
  target: L0359
- op: LSYM
  symbol: at
  line: 26
  column: 43
- op: CSYM
  symbol: upper
- op: CSYM
  symbol: item
- op: CSYM
  symbol: at
- op: JMP
  target: L0451
- label: L0359
  op: LSYM
  symbol: upper
  line: 27
  column: 19
- op: PGET
  property: String.Length
  line: 27
  column: 25
- op: PSHC
  constant: Int32(0)
  line: 27
  column: 35
- op: REQ
  type: Int32
  line: 27
  column: 32
- op: JMPF
  target: L0387
- op: LSYM
  symbol: at
  line: 27
  column: 54
- op: WSYMP
  symbol: skipped
  line: 27
  column: 44
- op: DIS
- op: LSYM
  symbol: skipped
  line: 27
  column: 62
- op: WSYMP
  symbol: "N"
  line: 27
  column: 58
- op: DIS
- op: CSYM
  symbol: skipped
  line: 27
  column: 71
- op: CSYM
  symbol: upper
- op: JMP
  target: L031e
- op: CSYM
  symbol: skipped
- label: L0387
  op: PSHC
  constant: Int32(0)
  line: 28
  column: 28
- op: WSYMP
  symbol: i
  line: 28
  column: 24
- op: DIS
- label: L038e
  op: LSYM
  symbol: i
  line: 28
  column: 31
- op: PSHC
  constant: Int32(3)
  line: 28
  column: 35
- op: RLT
  type: Int32
  line: 28
  column: 33
- op: JMPF
  target: L040f
- op: LSYM
  symbol: i
  line: 28
  column: 59
- op: WSYMP
  symbol: j
  line: 28
  column: 55
- op: DIS
- label: L03a4
  op: PSHC
  constant: Boolean(true)
  line: 28
  column: 69
- op: JMPF
  target: L03d3
- op: LSYM
  symbol: j
  line: 28
  column: 81
- op: PSHC
  constant: Int32(2)
  line: 28
  column: 85
- op: RGT
  type: Int32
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
  symbol: j
  line: 28
  column: 99
- op: PSHC
  constant: Int32(1)
  line: 28
  column: 103
- op: ADD
  type: Int32
  line: 28
  column: 101
- op: WSYMP
  symbol: j
  line: 28
  column: 95
- op: DIS
- op: JMP
  target: L03a4
- label: L03d3
  op: LSYM
  symbol: j
  line: 28
  column: 112
- op: PSHC
  constant: Int32(9)
  line: 28
  column: 117
- op: REQ
  type: Int32
  line: 28
  column: 114
- op: JMPF
  target: L03f9
- op: PSHC
  constant: Int32(-1)
  line: 28
  column: 127
- op: CSYM
  symbol: j
- op: CSYM
  symbol: i
- op: CSYM
  symbol: upper
- op: CSYM
  symbol: item
- op: CSYM
  symbol: at
- op: JMP
  target: L0451
- label: L03f9
  op: CSYM
  symbol: j
- op: LSYM
  symbol: i
  line: 28
  column: 42
- op: PSHC
  constant: Int32(1)
  line: 28
  column: 46
- op: ADD
  type: Int32
  line: 28
  column: 44
- op: WSYMP
  symbol: i
  line: 28
  column: 38
- op: DIS
- op: JMP
  target: L038e
- label: L040f
  op: CSYM
  symbol: i
- op: LSYM
  symbol: at
  line: 29
  column: 20
- op: PSHC
  constant: Int32(1)
  line: 29
  column: 25
- op: ADD
  type: Int32
  line: 29
  column: 23
- op: WSYMP
  symbol: at
  line: 29
  column: 15
- op: DIS
- op: CSYM
  symbol: upper
- op: JMP
  target: L031e
- label: L0428
  op: DIS
- op: CSYM
  symbol: item
- op: LSYM
  symbol: at
  line: 31
  column: 18
- op: PSHC
  constant: Int32(0)
  line: 31
  column: 23
- op: RGT
  type: Int32
  line: 31
  column: 21
- op: JMPF
  target: L0447
- op: LSYM
  symbol: at
  line: 31
  column: 28
- op: NEG
  type: Int32
  line: 31
  column: 27
- op: JMP
  target: L044e
- label: L0447
  op: PSHC
  constant: Int32(1)
  line: 31
  column: 35
- op: NEG
  type: Int32
  line: 31
  column: 33
- label: L044e
  op: CSYM
  symbol: at
- label: L0451
  op: RET
- label: Flow_mthd_1
  op: LSYM
  symbol: a
  line: 33
  column: 41
- op: JMPF
  target: L0467
- op: PSHC
  constant: Boolean(true)
  line: 33
  column: 51
- op: JMP
  target: L0496
- op: JMP
  target: L0477
- label: L0467
  op: LSYM
  symbol: b
  line: 33
  column: 66
- op: JMPF
  target: L0477
- op: PSHC
  constant: Boolean(false)
  line: 33
  column: 76
- op: JMP
  target: L0496
- label: L0477
  op: LSYM
  symbol: a
  line: 33
  column: 90
- op: JMPFP
  target: L0496
  line: 33
  column: 92
- op: LSYM
  symbol: b
  line: 33
  column: 96
- op: JMPTP
  target: L0492
  line: 33
  column: 98
- op: LSYM
  symbol: a
  line: 33
  column: 102
- op: NOT
  type: Boolean
  line: 33
  column: 101
- op: ORR
  type: Boolean
  line: 33
  column: 98
- label: L0492
  op: AND
  type: Boolean
  line: 33
  column: 92
- label: L0496
  op: RET
- label: Flow_mthd_2
  op: LSYM
  symbol: n@Parameter
  line: 34
  column: 31
- op: PSHC
  constant: Int32(0)
  line: 34
  column: 36
- op: REQ
  type: Int32
  line: 34
  column: 33
- op: JMPF
  target: L04b2
- op: LSYM
  symbol: Bag
  line: 34
  column: 41
- op: MINV
  method: collections:ArrayList.Clear()
  line: 34
  column: 45
- op: DIS
- op: JMP
  target: L04d9
  line: 34
  column: 54
- label: L04b2
  op: LSYM
  symbol: n@Parameter
  line: 34
  column: 68
- op: PSHC
  constant: Int32(1)
  line: 34
  column: 73
- op: REQ
  type: Int32
  line: 34
  column: 70
- op: JMPF
  target: L04cd
- op: LSYM
  symbol: Bag
  line: 34
  column: 76
- op: MINV
  method: collections:ArrayList.Clear()
  line: 34
  column: 80
- op: DIS
- op: JMP
  target: L04d4
- label: L04cd
  op: LSYM
  symbol: Bag
  line: 34
  column: 94
- op: MINV
  method: collections:ArrayList.Reverse()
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
  constant: Int32(5)
  line: 38
  column: 25
- op: WSYMP
  symbol: kept
  line: 38
  column: 18
- op: DIS
- op: PSHC
  constant: "\"five\""
  line: 39
  column: 18
- op: WSYMP
  symbol: kept
  line: 39
  column: 11
- op: DIS
- op: PSHN
  line: 40
  column: 18
- op: WSYM
  symbol: text
- op: COBJ
  type: Single
  line: 41
  column: 17
- op: WSYM
  symbol: ratio
- op: PSHC
  constant: Int64(7)
  line: 42
  column: 23
- op: WSYMP
  symbol: wide
  line: 42
  column: 16
- op: DIS
- op: LSYM
  symbol: o@Parameter
  line: 43
  column: 30
- op: ASC
  type: Command
  line: 43
  column: 32
- op: WSYMP
  symbol: command
  line: 43
  column: 19
- op: DIS
- op: LSYM
  symbol: kept
  line: 44
  column: 26
- op: VTC
  type: String
  line: 44
  column: 18
- op: WSYMP
  symbol: text
  line: 44
  column: 11
- op: DIS
- op: LSYM
  symbol: "N"
  line: 45
  column: 28
- op: NEG
  type: Int32
  line: 45
  column: 27
- op: CON
  to: Single
  from: Int32
  line: 45
  column: 19
- op: PSHC
  constant: Single(-1.5)
  line: 45
  column: 33
- op: PSHC
  constant: Single(2.0)
  line: 45
  column: 41
- op: LSYM
  symbol: ratio
  line: 45
  column: 48
- op: PSHC
  constant: Single(1.0)
  line: 45
  column: 56
- op: SUB
  type: Single
  line: 45
  column: 54
- op: SUB
  type: Single
  line: 45
  column: 45
- op: MUL
  type: Single
  line: 45
  column: 38
- op: SUB
  type: Single
  line: 45
  column: 31
- op: WSYMP
  symbol: ratio
  line: 45
  column: 11
- op: DIS
- op: PSHC
  constant: Int32(1)
  line: 46
  column: 25
- op: WSYMP
  symbol: inner
  line: 46
  column: 17
- op: DIS
- op: LSYM
  symbol: inner
  line: 46
  column: 32
- op: WSYMP
  symbol: "N"
  line: 46
  column: 28
- op: DIS
- op: CSYM
  symbol: inner
- op: LSYM
  symbol: text
  line: 47
  column: 28
- op: JMPNP
  target: L0558
- op: JMP
  target: L055c
- label: L0558
  op: DIS
- op: PSHC
  constant: "\"none\""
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
  constant: "\"never\""
  line: 47
  column: 46
- label: L056a
  op: WSYMP
  symbol: inner
  line: 47
  column: 20
- op: DIS
- op: LSYM
  symbol: inner
  line: 47
  column: 61
- op: WSYMP
  symbol: Any
  line: 47
  column: 55
- op: DIS
- op: CSYM
  symbol: inner
- op: LSYM
  symbol: wide
  line: 48
  column: 17
- op: WSYMP
  symbol: Any
  line: 48
  column: 11
- op: DIS
- op: LSYM
  symbol: o@Parameter
  line: 49
  column: 15
- op: ISC
  type: Int32
  line: 49
  column: 17
- op: JMPFP
  target: L0596
  line: 49
  column: 24
- op: LSYM
  symbol: command
  line: 49
  column: 27
- op: PSHN
  line: 49
  column: 38
- op: RNE
  type: Command
  line: 49
  column: 35
- op: AND
  type: Boolean
  line: 49
  column: 24
- label: L0596
  op: JMPF
  target: L05a5
- op: PSHC
  constant: Int32(4)
  line: 49
  column: 54
- op: WSYMP
  symbol: "N"
  line: 49
  column: 50
- op: WSYMP
  symbol: Any
  line: 49
  column: 44
- op: DIS
- label: L05a5
  op: LSYM
  symbol: "N"
  line: 50
  column: 19
- op: PSHC
  constant: Int32(1)
  line: 50
  column: 23
- op: RGT
  type: Int32
  line: 50
  column: 21
- op: JMPF
  target: L05bc
- op: LSYM
  symbol: text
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
  symbol: o@Parameter
  line: 50
  column: 44
- op: ASC
  type: String
  line: 50
  column: 46
- label: L05ce
  op: CSYM
  symbol: kept
- op: CSYM
  symbol: text
- op: CSYM
  symbol: ratio
- op: CSYM
  symbol: wide
- op: CSYM
  symbol: command
- op: RET
- label: Flow_prop
  op: JMPD
  property: Class.Properties
  key: "\"Items\""
  target: L05ef
- op: COBJ
  type: List
- op: PDAD
  property: Class.Properties
  key: "\"Items\""
- label: L05ef
  op: JMPD
  property: Class.Properties
  key: "\"Any\""
  target: L05fe
- op: PSHN
  line: 6
  column: 17
- op: PDAD
  property: Class.Properties
  key: "\"Any\""
- label: L05fe
  op: JMPD
  property: Class.Properties
  key: "\"Chosen\""
  target: L0641
- op: PSHC
  constant: Int32(3)
  line: 9
  column: 21
- op: WSYMP
  symbol: n@ScopedLocal
  line: 9
  column: 17
- op: DIS
- op: LSYM
  symbol: n@ScopedLocal
  line: 9
  column: 28
- op: PSHC
  constant: Int32(2)
  line: 9
  column: 32
- op: RGT
  type: Int32
  line: 9
  column: 30
- op: JMPF
  target: L0628
- op: LSYM
  symbol: n@ScopedLocal
  line: 9
  column: 42
- op: CSYM
  symbol: n@ScopedLocal
- op: JMP
  target: L063c
- label: L0628
  op: LSYM
  symbol: n@ScopedLocal
  line: 9
  column: 49
- op: PSHC
  constant: Int32(2)
  line: 9
  column: 53
- op: MUL
  type: Int32
  line: 9
  column: 51
- op: WSYMP
  symbol: n@ScopedLocal
  line: 9
  column: 45
- op: DIS
- op: LSYM
  symbol: n@ScopedLocal
  line: 9
  column: 63
- op: CSYM
  symbol: n@ScopedLocal
- label: L063c
  op: PDAD
  property: Class.Properties
  key: "\"Chosen\""
- label: L0641
  op: RETV
- label: Flow_locl
  op: COBJ
  type: collections:ArrayList
- op: PDAD
  property: Class.Locals
  key: "\"Bag\""
- op: COBJ
  type: Int32
- op: PDAD
  property: Class.Locals
  key: "\"N\""
- op: COBJ
  type: Command
- op: PDAD
  property: Class.Locals
  key: "\"Go\""
- op: COBJ
  type: Choice
- op: PDAD
  property: Class.Locals
  key: "\"Pick\""
- op: CLIS
  count: 14
- op: RETV
