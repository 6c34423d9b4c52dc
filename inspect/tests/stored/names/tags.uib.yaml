format: uix
version: 1
namespaces:
  sys: assembly://mscorlib/System
  text: assembly://mscorlib/System.Text
exports:
- name: Box
  kind: Class
  depth: 1
  entries:
    properties: Box_prop
    locals: Box_locl
  inheritable:
  - name: Held
    origin: Properties
    type: Object
  - name: Note
    origin: Properties
    type: String
  - name: Rows
    origin: Properties
    type: List
  - name: Table
    origin: Properties
    type: Dictionary
  - name: Tone
    origin: Properties
    type: Color
  - name: Far
    origin: Properties
    type: Single
  total_symbols: 6
  properties:
  - name: Held
    type: Object
  - name: Note
    type: String
  - name: Rows
    type: List
  - name: Table
    type: Dictionary
  - name: Tone
    type: Color
  - name: Far
    type: Single
- name: Page
  kind: UI
  depth: 1
  entries:
    properties: Page_prop
    locals: Page_locl
    content: Page_cont
  symbols:
  - name: At
    origin: Properties
  - name: First
    origin: Locals
  - name: made
    origin: ScopedLocal
  - name: Nested
    origin: Locals
  - name: RepeatedItem
    origin: Parameter
  - name: RepeatedItemIndex
    origin: Parameter
  inheritable:
  - name: Act
    origin: Properties
    type: Choice
  - name: Boxed
    origin: Properties
    type: Object
  - name: Needed
    origin: Properties
    type: Int32
  - name: Unflagged
    origin: Properties
    type: String
  - name: At
    origin: Properties
    type: String
  - name: Braced
    origin: Properties
    type: String
  - name: Money
    origin: Properties
    type: String
  - name: Closer
    origin: Properties
    type: String
  - name: Control
    origin: Properties
    type: String
  - name: Curve
    origin: Properties
    type: Interpolation
  - name: Turn
    origin: Properties
    type: Rotation
  - name: Nested
    origin: Locals
    type: Timer
  - name: Ink
    origin: Locals
    type: Color
  - name: First
    origin: Locals
    type: me:Box
  - name: Second
    origin: Locals
    type: me:Box
  - name: Builder
    origin: Locals
    type: text:StringBuilder
  - name: Theirs
    origin: Locals
    type: sys:Int32
  - name: Late
    origin: Content
    type: Panel
  total_symbols: 17
  named_content:
  - name: Other
    code: Page_named_0
  - name: "#InlineContent0.0"
    code: Page_named_1
  - name: "#InlineDivider0.1"
    code: Page_named_2
  - name: "#InlineContent0.2"
    code: Page_named_3
  - name: "#InlineContent0.3"
    code: Page_named_4
  properties:
  - name: Act
    type: Choice
  - name: Boxed
    type: Object
  - name: Needed
    type: Int32
    required: true
  - name: Unflagged
    type: String
  - name: At
    type: String
  - name: Braced
    type: String
  - name: Money
    type: String
  - name: Closer
    type: String
  - name: Control
    type: String
  - name: Curve
    type: Interpolation
  - name: Turn
    type: Rotation
- name: Derived
  kind: UI
  depth: 2
  base: me:Page
  entries:
    locals: Derived_locl
    content: Derived_cont
  symbols:
  - name: RepeatedItem
    origin: Parameter
  - name: RepeatedItemIndex
    origin: Parameter
  inheritable:
  - name: Late
    origin: Content
    type: Panel
  total_symbols: 17
  named_content:
  - name: "#InlineContent0.0"
    code: Derived_named_0
- name: Wash
  kind: Effect
  depth: 1
  entries:
    properties: Wash_prop
    locals: Wash_locl
  symbols:
  - name: Shade
    origin: Properties
  - name: Plain
    origin: Techniques
  - name: Fixed
    origin: Techniques
  - name: Level
    origin: Properties
  - name: Light
    origin: Techniques
  inheritable:
  - name: Shade
    origin: Properties
    type: Color
  - name: Level
    origin: Properties
    type: Single
  - name: Plain
    origin: Techniques
    type: ColorElementInstance
  - name: Fixed
    origin: Techniques
    type: ColorElementInstance
  - name: Light
    origin: Techniques
    type: BrightnessInstance
  total_symbols: 2
  effect:
    techniques:
    - Wash_tech_0
    - Wash_tech_1
    instance_assignments:
    - Wash_inst_0
    - Wash_inst_1
    dynamic_elements:
    - Plain.Color
    - Fixed.Color
    - Light.Brightness
    default_element: -1
  properties:
  - name: Shade
    type: Color
  - name: Level
    type: Single
- name: Row
  kind: DataType
  depth: 1
  entries:
    properties: Row_prop
    locals: Row_locl
  inheritable:
  - name: Path
    origin: Properties
    type: String
  - name: Tint
    origin: Properties
    type: Color
  - name: Sold
    origin: Properties
    type: Boolean
  total_symbols: 3
  properties:
  - name: Path
    type: String
  - name: Tint
    type: Color
  - name: Sold
    type: Boolean
mappings:
- target: me:Row
  provider: Shop
  entries:
  - source: "a\\b"
    target: null
    property: me:Row.Path
    default:
      string: "c:\\d"
  - source: null
    target: null
    property: me:Row.Tint
    default:
      color: "#00000000"
  - source: null
    target: null
    property: me:Row.Sold
    default:
      boolean: true
code:
- label: Box_prop
  op: JMPD
  property: Class.Properties
  key: "\"Held\""
  target: L000f
- op: PSHN
  line: 5
  column: 17
- op: PDAD
  property: Class.Properties
  key: "\"Held\""
- label: L000f
  op: JMPD
  property: Class.Properties
  key: "\"Note\""
  target: L0020
- op: PSHC
  constant: "\"\""
- op: PDAD
  property: Class.Properties
  key: "\"Note\""
- label: L0020
  op: JMPD
  property: Class.Properties
  key: "\"Rows\""
  target: L002f
- op: PSHN
  line: 7
  column: 15
- op: PDAD
  property: Class.Properties
  key: "\"Rows\""
- label: L002f
  op: JMPD
  property: Class.Properties
  key: "\"Table\""
  target: L003e
- op: PSHN
  line: 8
  column: 21
- op: PDAD
  property: Class.Properties
  key: "\"Table\""
- label: L003e
  op: JMPD
  property: Class.Properties
  key: "\"Tone\""
  target: L004f
- op: PSHC
  constant: Color(#01000001)
- op: PDAD
  property: Class.Properties
  key: "\"Tone\""
- label: L004f
  op: JMPD
  property: Class.Properties
  key: "\"Far\""
  target: L0060
- op: PSHC
  constant: Single(inf)
- op: PDAD
  property: Class.Properties
  key: "\"Far\""
- label: L0060
  op: RETV
- label: Box_locl
  op: RETV
- label: Page_prop
  op: JMPD
  property: UI.Properties
  key: "\"Act\""
  target: L0079
- op: COBJ
  type: BooleanChoice
- op: PSHC
  constant: Boolean(true)
- op: PINI
  property: BooleanChoice.Value
  line: 15
  column: 35
- op: PDAD
  property: UI.Properties
  key: "\"Act\""
- label: L0079
  op: JMPD
  property: UI.Properties
  key: "\"Boxed\""
  target: L008a
- op: PSHC
  constant: Size(1, 2)
- op: PDAD
  property: UI.Properties
  key: "\"Boxed\""
- label: L008a
  op: JMPD
  property: UI.Properties
  key: "\"At\""
  target: L009b
- op: PSHC
  constant: "\"@home\""
- op: PDAD
  property: UI.Properties
  key: "\"At\""
- label: L009b
  op: JMPD
  property: UI.Properties
  key: "\"Braced\""
  target: L00ac
- op: PSHC
  constant: "\"{not code}\""
- op: PDAD
  property: UI.Properties
  key: "\"Braced\""
- label: L00ac
  op: JMPD
  property: UI.Properties
  key: "\"Money\""
  target: L00bd
- op: PSHC
  constant: "\"$Required\""
  line: 21
  column: 17
- op: PDAD
  property: UI.Properties
  key: "\"Money\""
- label: L00bd
  op: JMPD
  property: UI.Properties
  key: "\"Closer\""
  target: L00d5
- op: PSHC
  constant: "\"]]> -- \\\"q\\\" \\u{7}\""
  line: 22
  column: 17
- op: PSHC
  constant: "\"<&\""
  line: 22
  column: 50
- op: ADD
  type: String
  line: 22
  column: 48
- op: PDAD
  property: UI.Properties
  key: "\"Closer\""
- label: L00d5
  op: JMPD
  property: UI.Properties
  key: "\"Control\""
  target: L00e6
- op: PSHC
  constant: "\"@\\u{1} 'a' \\\"b\\\" \\u{ffff}\""
- op: PDAD
  property: UI.Properties
  key: "\"Control\""
- label: L00e6
  op: JMPD
  property: UI.Properties
  key: "\"Curve\""
  target: L00f7
- op: PSHC
  constant: Interpolation(Bezier, 1.0, 0.25, 0.75, 0.5)
- op: PDAD
  property: UI.Properties
  key: "\"Curve\""
- label: L00f7
  op: JMPD
  property: UI.Properties
  key: "\"Turn\""
  target: L0108
- op: PSHC
  constant: Rotation(1.0, 0.0, 0.0, 0.57595867)
- op: PDAD
  property: UI.Properties
  key: "\"Turn\""
- label: L0108
  op: RETV
- label: Page_cont
  op: COBJ
  type: Panel
- op: PSHC
  constant: "Layout(\"Anchor\")"
- op: PINI
  property: ViewItem.Layout
  line: 43
  column: 8
- op: COBJ
  type: AnchorLayoutInput
- op: CSTR
  type: AnchorEdge
  constant: "\"Parent,0\""
- op: PINI
  property: AnchorLayoutInput.Top
  line: 44
  column: 23
- op: PINI
  property: ViewItem.LayoutInput
  line: 43
  column: 30
- op: PSHC
  constant: "\"Late\""
- op: PINI
  property: ViewItem.Name
  line: 44
  column: 71
- op: COBJ
  type: Repeater
- op: LSYM
  symbol: First
  line: 47
  column: 14
- op: PGET
  property: me:Box.Rows
  line: 47
  column: 20
- op: PINI
  property: Repeater.Source
  line: 47
  column: 12
- op: PSHC
  constant: "\"#InlineContent0.0\""
- op: PINI
  property: Repeater.ContentName
  line: 46
  column: 19
- op: PSHC
  constant: "\"#InlineDivider0.1\""
- op: PINI
  property: Repeater.DividerName
  line: 46
  column: 19
- op: PLAD
  property: Panel.Children
- op: PINI
  property: UI.Content
  line: 41
  column: 14
- op: RETV
- label: Page_locl
  op: COBJ
  type: me:Box
- op: COBJ
  type: Timer
- op: PSHC
  constant: Int32(5)
- op: PINI
  property: Timer.Interval
  line: 29
  column: 22
- op: PINI
  property: me:Box.Held
  line: 28
  column: 28
- op: PSHC
  constant: "\" padded \""
- op: PINI
  property: me:Box.Note
  line: 29
  column: 57
- op: COBJ
  type: List
- op: PSHC
  constant: Int32(1)
- op: PLAD
- op: PSHN
  line: 31
  column: 36
- op: PLAD
- op: TYP
  type: Timer
  line: 31
  column: 61
- op: PLAD
- op: LSYM
  symbol: At
  line: 31
  column: 91
- op: PLAD
- op: PINI
  property: me:Box.Rows
- op: COBJ
  type: Dictionary
- op: PSHC
  constant: Color(#FFFF0000)
- op: PDAD
  key: "\"key one\""
- op: COBJ
  type: me:Box
- op: PSHC
  constant: "\"2\""
- op: PINI
  property: me:Box.Note
  line: 32
  column: 59
- op: INIT
  type: me:Box
- op: PDAD
  key: "\"two\""
- op: PINI
  property: me:Box.Table
- op: PSHC
  constant: Color(#FF008080)
- op: PINI
  property: me:Box.Tone
  line: 32
  column: 88
- op: INIT
  type: me:Box
- op: PDAD
  property: UI.Locals
  key: "\"First\""
- op: COBJ
  type: me:Box
- op: COBJ
  type: Command
  line: 35
  column: 17
- op: PINI
  property: me:Box.Held
  line: 35
  column: 15
- op: LSYM
  symbol: First
  line: 35
  column: 31
- op: PGET
  property: me:Box.Rows
  line: 35
  column: 37
- op: PINI
  property: me:Box.Rows
  line: 35
  column: 29
- op: COBJ
  type: Dictionary
  line: 36
  column: 36
- op: WSYMP
  symbol: made
  line: 36
  column: 29
- op: DIS
- op: LSYM
  symbol: made
  line: 36
  column: 54
- op: PSHC
  constant: "\"a\""
  line: 36
  column: 59
- op: LSYM
  symbol: Nested
  line: 36
  column: 66
- op: MINVA
  method: Dictionary.set_Item(Object, Object)
  line: 36
  column: 58
- op: DIS
- op: LSYM
  symbol: made
  line: 36
  column: 81
- op: CSYM
  symbol: made
- op: PINI
  property: me:Box.Table
  line: 35
  column: 72
- op: PSHC
  constant: "\"\""
- op: PINI
  property: me:Box.Note
  line: 36
  column: 109
- op: INIT
  type: me:Box
- op: PDAD
  property: UI.Locals
  key: "\"Second\""
- op: COBJ
  type: text:StringBuilder
- op: PSHC
  constant: sys:Int32(40)
- op: PINI
  property: text:StringBuilder.Capacity
  line: 39
  column: 26
- op: PDAD
  property: UI.Locals
  key: "\"Builder\""
- op: PSHC
  constant: sys:Int32(7)
- op: PDAD
  property: UI.Locals
  key: "\"Theirs\""
- op: PSHC
  constant: Boolean(true)
- op: PINI
  property: UI.Flippable
  line: 13
  column: 7
- op: RETV
- label: Page_named_0
  op: COBJ
  type: Repeater
- op: PSHC
  constant: "\"Inner\""
- op: PINI
  property: ViewItem.Name
  line: 54
  column: 28
- op: PSHC
  constant: "\"#InlineContent0.2\""
- op: PINI
  property: Repeater.ContentName
  line: 54
  column: 14
- op: RET
- label: Page_named_1
  op: COBJ
  type: Repeater
- op: PSHC
  constant: "\"#InlineContent0.3\""
- op: PINI
  property: Repeater.ContentName
  line: 49
  column: 14
- op: RET
- label: Page_named_2
  op: COBJ
  type: Text
- op: PSHC
  constant: "\"divider\""
- op: PINI
  property: Text.Content
  line: 48
  column: 23
- op: RET
- label: Page_named_3
  op: COBJ
  type: Panel
- op: RET
- label: Page_named_4
  op: COBJ
  type: Text
- op: LSYM
  symbol: RepeatedItem
  line: 49
  column: 44
- op: MINV
  method: Object.ToString()
  line: 49
  column: 57
- op: PINI
  property: Text.Content
  line: 49
  column: 42
- op: PSHC
  constant: Color(#FFFF0000)
  line: 49
  column: 55
- op: PINI
  property: Text.Color
  line: 49
  column: 47
- op: RET
- label: Derived_cont
  op: COBJ
  type: Panel
- op: PSHC
  constant: "\"Late\""
- op: PINI
  property: ViewItem.Name
  line: 57
  column: 15
- op: COBJ
  type: Repeater
- op: PSHC
  constant: "\"#InlineContent0.0\""
- op: PINI
  property: Repeater.ContentName
  line: 57
  column: 34
- op: PLAD
  property: Panel.Children
- op: PINI
  property: UI.Content
  line: 56
  column: 37
- op: RETV
- label: Derived_locl
  op: RETV
- label: Derived_named_0
  op: COBJ
  type: Panel
- op: RET
- label: Wash_prop
  op: JMPD
  property: Class.Properties
  key: "\"Shade\""
  target: L0267
- op: COBJ
  type: Color
- op: PDAD
  property: Class.Properties
  key: "\"Shade\""
- label: L0267
  op: JMPD
  property: Class.Properties
  key: "\"Level\""
  target: L0278
- op: COBJ
  type: Single
- op: PDAD
  property: Class.Properties
  key: "\"Level\""
- label: L0278
  op: RETV
- label: Wash_tech_0
  op: COBJ
  type: ColorElement
- op: PSHC
  constant: "\"Plain\""
- op: PINI
  property: EffectElement.Name
  line: 62
  column: 8
- op: RET
- label: Wash_tech_1
  op: COBJ
  type: EffectLayer
- op: COBJ
  type: ColorElement
- op: PSHC
  constant: "\"Fixed\""
- op: PINI
  property: EffectElement.Name
  line: 64
  column: 17
- op: PINI
  property: EffectLayer.Input
  line: 63
  column: 20
- op: COBJ
  type: List
- op: COBJ
  type: Brightness
- op: PSHC
  constant: "\"Light\""
- op: PINI
  property: EffectElement.Name
  line: 65
  column: 22
- op: PLAD
- op: COBJ
  type: Contrast
- op: PSHC
  constant: Single(2.0)
- op: PINI
  property: Contrast.Contrast
  line: 65
  column: 89
- op: PLAD
- op: PINI
  property: EffectLayer.Operations
- op: RET
- label:
  - Wash_inst_0
  - Wash_inst_1
  op: LSYM
  symbol: Plain
- op: LSYM
  symbol: Shade
  line: 62
  column: 23
- op: PINI
  property: ColorElementInstance.Color
  line: 62
  column: 21
- op: DIS
- op: LSYM
  symbol: Fixed
- op: PSHC
  constant: Color(#FFFF0000)
  line: 64
  column: 38
- op: PINI
  property: ColorElementInstance.Color
  line: 64
  column: 30
- op: DIS
- op: LSYM
  symbol: Light
- op: LSYM
  symbol: Level
  line: 65
  column: 35
- op: PSHC
  constant: Single(1.0)
  line: 65
  column: 43
- op: RGT
  type: Single
  line: 65
  column: 41
- op: JMPF
  target: L02df
- op: PSHC
  constant: Single(1.0)
  line: 65
  column: 49
- op: JMP
  target: L02e2
- label: L02df
  op: LSYM
  symbol: Level
  line: 65
  column: 55
- label: L02e2
  op: PINI
  property: BrightnessInstance.Brightness
  line: 65
  column: 33
- op: DIS
- op: RETV
- label: Wash_locl
  op: RETV
- label: Row_prop
  op: JMPD
  property: Class.Properties
  key: "\"Path\""
  target: L02f9
- op: COBJ
  type: String
- op: PDAD
  property: Class.Properties
  key: "\"Path\""
- label: L02f9
  op: JMPD
  property: Class.Properties
  key: "\"Tint\""
  target: L030a
- op: COBJ
  type: Color
- op: PDAD
  property: Class.Properties
  key: "\"Tint\""
- label: L030a
  op: JMPD
  property: Class.Properties
  key: "\"Sold\""
  target: L031b
- op: COBJ
  type: Boolean
- op: PDAD
  property: Class.Properties
  key: "\"Sold\""
- label: L031b
  op: RETV
- label: Row_locl
  op: RETV
