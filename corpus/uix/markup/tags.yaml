format: uix
version: 1
dependencies:
- uri: assembly://mscorlib/System
- uri: assembly://mscorlib/System.Text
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
    type: 4
    note: Object
  - name: Note
    origin: Properties
    type: 5
    note: String
  - name: Rows
    origin: Properties
    type: 6
    note: List
  - name: Table
    origin: Properties
    type: 7
    note: Dictionary
  - name: Tone
    origin: Properties
    type: 8
    note: Color
  - name: Far
    origin: Properties
    type: 9
    note: Single
  total_symbols: 6
  properties:
  - name: Held
    type: 4
    note: Object
  - name: Note
    type: 5
    note: String
  - name: Rows
    type: 6
    note: List
  - name: Table
    type: 7
    note: Dictionary
  - name: Tone
    type: 8
    note: Color
  - name: Far
    type: 9
    note: Single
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
    type: 10
    note: Choice
  - name: Boxed
    origin: Properties
    type: 4
    note: Object
  - name: Needed
    origin: Properties
    type: 11
    note: Int32
  - name: Unflagged
    origin: Properties
    type: 5
    note: String
  - name: At
    origin: Properties
    type: 5
    note: String
  - name: Braced
    origin: Properties
    type: 5
    note: String
  - name: Money
    origin: Properties
    type: 5
    note: String
  - name: Closer
    origin: Properties
    type: 5
    note: String
  - name: Control
    origin: Properties
    type: 5
    note: String
  - name: Curve
    origin: Properties
    type: 12
    note: Interpolation
  - name: Turn
    origin: Properties
    type: 13
    note: Rotation
  - name: Nested
    origin: Locals
    type: 20
    note: Timer
  - name: Ink
    origin: Locals
    type: 8
    note: Color
  - name: First
    origin: Locals
    type: 19
    note: Box
  - name: Second
    origin: Locals
    type: 19
    note: Box
  - name: Builder
    origin: Locals
    type: 23
    note: StringBuilder
  - name: Theirs
    origin: Locals
    type: 24
    note: Int32
  - name: Late
    origin: Content
    type: 26
    note: Panel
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
    type: 10
    note: Choice
  - name: Boxed
    type: 4
    note: Object
  - name: Needed
    type: 11
    required: true
    note: Int32
  - name: Unflagged
    type: 5
    note: String
  - name: At
    type: 5
    note: String
  - name: Braced
    type: 5
    note: String
  - name: Money
    type: 5
    note: String
  - name: Closer
    type: 5
    note: String
  - name: Control
    type: 5
    note: String
  - name: Curve
    type: 12
    note: Interpolation
  - name: Turn
    type: 13
    note: Rotation
- name: Derived
  kind: UI
  depth: 2
  base: 14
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
    type: 26
    note: Panel
  total_symbols: 17
  named_content:
  - name: "#InlineContent0.0"
    code: Derived_named_0
  note: Page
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
    type: 8
    note: Color
  - name: Level
    origin: Properties
    type: 9
    note: Single
  - name: Plain
    origin: Techniques
    type: 35
    note: ColorElementInstance
  - name: Fixed
    origin: Techniques
    type: 35
    note: ColorElementInstance
  - name: Light
    origin: Techniques
    type: 39
    note: BrightnessInstance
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
    type: 8
    note: Color
  - name: Level
    type: 9
    note: Single
- name: Row
  kind: DataType
  depth: 1
  entries:
    properties: Row_prop
    locals: Row_locl
  inheritable:
  - name: Path
    origin: Properties
    type: 5
    note: String
  - name: Tint
    origin: Properties
    type: 8
    note: Color
  - name: Sold
    origin: Properties
    type: 15
    note: Boolean
  total_symbols: 3
  properties:
  - name: Path
    type: 5
    note: String
  - name: Tint
    type: 8
    note: Color
  - name: Sold
    type: 15
    note: Boolean
types:
- name: Class
  note: "0 is Class"
- name: UI
  note: "1 is UI"
- name: Effect
  note: "2 is Effect"
- name: DataType
  note: "3 is DataType"
- name: Object
  note: "4 is Object"
- name: String
  note: "5 is String"
- name: List
  note: "6 is List"
- name: Dictionary
  note: "7 is Dictionary"
- name: Color
  note: "8 is Color"
- name: Single
  note: "9 is Single"
- name: Choice
  note: "10 is Choice"
- name: Int32
  note: "11 is Int32"
- name: Interpolation
  note: "12 is Interpolation"
- name: Rotation
  note: "13 is Rotation"
- owner: self
  name: Page
  note: "14 is Page"
- name: Boolean
  note: "15 is Boolean"
- name: "Null"
  note: "16 is Null"
- name: BooleanChoice
  note: "17 is BooleanChoice"
- name: Size
  note: "18 is Size"
- owner: self
  name: Box
  note: "19 is Box"
- name: Timer
  note: "20 is Timer"
- name: Type
  note: "21 is Type"
- name: Command
  note: "22 is Command"
- owner: 1
  name: StringBuilder
  note: "23 is StringBuilder"
- owner: 0
  name: Int32
  note: "24 is Int32"
- name: ViewItem
  note: "25 is ViewItem"
- name: Panel
  note: "26 is Panel"
- name: Layout
  note: "27 is Layout"
- name: LayoutInput
  note: "28 is LayoutInput"
- name: AnchorLayoutInput
  note: "29 is AnchorLayoutInput"
- name: AnchorEdge
  note: "30 is AnchorEdge"
- name: Repeater
  note: "31 is Repeater"
- name: Text
  note: "32 is Text"
- name: ColorElement
  note: "33 is ColorElement"
- name: EffectElement
  note: "34 is EffectElement"
- name: ColorElementInstance
  note: "35 is ColorElementInstance"
- name: EffectLayer
  note: "36 is EffectLayer"
- name: EffectInput
  note: "37 is EffectInput"
- name: Brightness
  note: "38 is Brightness"
- name: BrightnessInstance
  note: "39 is BrightnessInstance"
- name: Contrast
  note: "40 is Contrast"
- owner: self
  name: Row
  note: "41 is Row"
properties:
- type: 0
  name: Properties
  note: "0 is Class.Properties"
- type: 1
  name: Properties
  note: "1 is UI.Properties"
- type: 17
  name: Value
  note: "2 is BooleanChoice.Value"
- type: 1
  name: Locals
  note: "3 is UI.Locals"
- type: 19
  name: Held
  note: "4 is Box.Held"
- type: 20
  name: Interval
  note: "5 is Timer.Interval"
- type: 19
  name: Note
  note: "6 is Box.Note"
- type: 19
  name: Rows
  note: "7 is Box.Rows"
- type: 19
  name: Table
  note: "8 is Box.Table"
- type: 19
  name: Tone
  note: "9 is Box.Tone"
- type: 23
  name: Capacity
  note: "10 is StringBuilder.Capacity"
- type: 1
  name: Content
  note: "11 is UI.Content"
- type: 25
  name: Layout
  note: "12 is ViewItem.Layout"
- type: 25
  name: LayoutInput
  note: "13 is ViewItem.LayoutInput"
- type: 29
  name: Top
  note: "14 is AnchorLayoutInput.Top"
- type: 25
  name: Name
  note: "15 is ViewItem.Name"
- type: 26
  name: Children
  note: "16 is Panel.Children"
- type: 31
  name: Source
  note: "17 is Repeater.Source"
- type: 31
  name: ContentName
  note: "18 is Repeater.ContentName"
- type: 31
  name: DividerName
  note: "19 is Repeater.DividerName"
- type: 1
  name: Flippable
  note: "20 is UI.Flippable"
- type: 32
  name: Content
  note: "21 is Text.Content"
- type: 32
  name: Color
  note: "22 is Text.Color"
- type: 2
  name: Techniques
  note: "23 is Effect.Techniques"
- type: 34
  name: Name
  note: "24 is EffectElement.Name"
- type: 33
  name: Color
  note: "25 is ColorElement.Color"
- type: 35
  name: Color
  note: "26 is ColorElementInstance.Color"
- type: 36
  name: Input
  note: "27 is EffectLayer.Input"
- type: 36
  name: Operations
  note: "28 is EffectLayer.Operations"
- type: 38
  name: Brightness
  note: "29 is Brightness.Brightness"
- type: 39
  name: Brightness
  note: "30 is BrightnessInstance.Brightness"
- type: 40
  name: Contrast
  note: "31 is Contrast.Contrast"
- type: 41
  name: Path
  note: "32 is Row.Path"
- type: 41
  name: Tint
  note: "33 is Row.Tint"
- type: 41
  name: Sold
  note: "34 is Row.Sold"
methods:
- type: 7
  name: set_Item
  parameters:
  - 4
  - 4
  note: "0 is Dictionary.set_Item(Object, Object)"
- type: 4
  name: ToString
  note: "1 is Object.ToString()"
mappings:
- target: 41
  provider: Shop
  entries:
  - source: "a\\b"
    target: null
    property: 32
    default:
      string: "c:\\d"
    note: Row.Path
  - source: null
    target: null
    property: 33
    default:
      color: "#00000000"
    note: Row.Tint
  - source: null
    target: null
    property: 34
    default:
      boolean: true
    note: Row.Sold
  note: Row
constants:
- type: 5
  text: Held
  note: "0 is \"Held\""
- type: 5
  text: Note
  note: "1 is \"Note\""
- type: 5
  text: ""
  note: "2 is \"\""
- type: 5
  text: Rows
  note: "3 is \"Rows\""
- type: 5
  text: Table
  note: "4 is \"Table\""
- type: 5
  text: Tone
  note: "5 is \"Tone\""
- type: 8
  value:
    color: "#01000001"
  note: "6 is Color #01000001"
- type: 5
  text: Far
  note: "7 is \"Far\""
- type: 9
  value:
    single: inf
  note: "8 is Single inf"
- type: 5
  text: Act
  note: "9 is \"Act\""
- type: 15
  value:
    boolean: true
  note: "10 is Boolean true"
- type: 5
  text: Boxed
  note: "11 is \"Boxed\""
- type: 18
  value:
    size:
      width: 1
      height: 2
  note: "12 is Size(1, 2)"
- type: 5
  text: At
  note: "13 is \"At\""
- type: 5
  text: "@home"
  note: "14 is \"@home\""
- type: 5
  text: Braced
  note: "15 is \"Braced\""
- type: 5
  text: "{not code}"
  note: "16 is \"{not code}\""
- type: 5
  text: Money
  note: "17 is \"Money\""
- type: 5
  text: $Required
  note: "18 is \"$Required\""
- type: 5
  text: Closer
  note: "19 is \"Closer\""
- type: 5
  text: "]]> -- \"q\" \a"
  note: "20 is \"]]> -- \\\"q\\\" \\u{7}\""
- type: 5
  text: "<&"
  note: "21 is \"<&\""
- type: 5
  text: Control
  note: "22 is \"Control\""
- type: 5
  text: "@\x01 'a' \"b\" \uFFFF"
  note: "23 is \"@\\u{1} 'a' \\\"b\\\" \\u{ffff}\""
- type: 5
  text: Curve
  note: "24 is \"Curve\""
- type: 12
  value:
    interpolation:
      kind: Bezier
      weight: 1.0
      handle1: 0.25
      handle2: 0.75
      ease: 0.5
  note: "25 is Interpolation(Bezier, 1.0, 0.25, 0.75, 0.5)"
- type: 5
  text: Turn
  note: "26 is \"Turn\""
- type: 13
  value:
    rotation:
      x: 1.0
      y: 0.0
      z: 0.0
      radians: 0.57595867
  note: "27 is Rotation(1.0, 0.0, 0.0, 0.57595867)"
- type: 27
  text: Anchor
  note: "28 is Layout \"Anchor\""
- type: 5
  text: Parent,0
  note: "29 is \"Parent,0\""
- type: 5
  text: Late
  note: "30 is \"Late\""
- type: 5
  text: "#InlineContent0.0"
  note: "31 is \"#InlineContent0.0\""
- type: 5
  text: "#InlineDivider0.1"
  note: "32 is \"#InlineDivider0.1\""
- type: 11
  value:
    int32: 5
  note: "33 is Int32 5"
- type: 5
  text: " padded "
  note: "34 is \" padded \""
- type: 11
  value:
    int32: 1
  note: "35 is Int32 1"
- type: 8
  value:
    color: "#FFFF0000"
  note: "36 is Color #FFFF0000"
- type: 5
  text: key one
  note: "37 is \"key one\""
- type: 5
  text: "2"
  note: "38 is \"2\""
- type: 5
  text: two
  note: "39 is \"two\""
- type: 8
  value:
    color: "#FF008080"
  note: "40 is Color #FF008080"
- type: 5
  text: First
  note: "41 is \"First\""
- type: 5
  text: a
  note: "42 is \"a\""
- type: 5
  text: Second
  note: "43 is \"Second\""
- type: 24
  value:
    int32: 40
  note: "44 is Int32 40"
- type: 5
  text: Builder
  note: "45 is \"Builder\""
- type: 24
  value:
    int32: 7
  note: "46 is Int32 7"
- type: 5
  text: Theirs
  note: "47 is \"Theirs\""
- type: 5
  text: Inner
  note: "48 is \"Inner\""
- type: 5
  text: "#InlineContent0.2"
  note: "49 is \"#InlineContent0.2\""
- type: 5
  text: "#InlineContent0.3"
  note: "50 is \"#InlineContent0.3\""
- type: 5
  text: divider
  note: "51 is \"divider\""
- type: 5
  text: Shade
  note: "52 is \"Shade\""
- type: 5
  text: Level
  note: "53 is \"Level\""
- type: 5
  text: Plain
  note: "54 is \"Plain\""
- type: 5
  text: Fixed
  note: "55 is \"Fixed\""
- type: 5
  text: Light
  note: "56 is \"Light\""
- type: 9
  value:
    single: 2.0
  note: "57 is Single 2.0"
- type: 9
  value:
    single: 1.0
  note: "58 is Single 1.0"
- type: 5
  text: Path
  note: "59 is \"Path\""
- type: 5
  text: Tint
  note: "60 is \"Tint\""
- type: 5
  text: Sold
  note: "61 is \"Sold\""
code:
- label: Box_prop
  op: JMPD
  property: 0
  key: 0
  target: L000f
  note: "Class.Properties, \"Held\""
- op: PSHN
  line: 5
  column: 17
- op: PDAD
  property: 0
  key: 0
  note: "Class.Properties, \"Held\""
- label: L000f
  op: JMPD
  property: 0
  key: 1
  target: L0020
  note: "Class.Properties, \"Note\""
- op: PSHC
  constant: 2
  note: "\"\""
- op: PDAD
  property: 0
  key: 1
  note: "Class.Properties, \"Note\""
- label: L0020
  op: JMPD
  property: 0
  key: 3
  target: L002f
  note: "Class.Properties, \"Rows\""
- op: PSHN
  line: 7
  column: 15
- op: PDAD
  property: 0
  key: 3
  note: "Class.Properties, \"Rows\""
- label: L002f
  op: JMPD
  property: 0
  key: 4
  target: L003e
  note: "Class.Properties, \"Table\""
- op: PSHN
  line: 8
  column: 21
- op: PDAD
  property: 0
  key: 4
  note: "Class.Properties, \"Table\""
- label: L003e
  op: JMPD
  property: 0
  key: 5
  target: L004f
  note: "Class.Properties, \"Tone\""
- op: PSHC
  constant: 6
  note: 'Color #01000001'
- op: PDAD
  property: 0
  key: 5
  note: "Class.Properties, \"Tone\""
- label: L004f
  op: JMPD
  property: 0
  key: 7
  target: L0060
  note: "Class.Properties, \"Far\""
- op: PSHC
  constant: 8
  note: Single inf
- op: PDAD
  property: 0
  key: 7
  note: "Class.Properties, \"Far\""
- label: L0060
  op: RETV
- label: Box_locl
  op: RETV
- label: Page_prop
  op: JMPD
  property: 1
  key: 9
  target: L0079
  note: "UI.Properties, \"Act\""
- op: COBJ
  type: 17
  note: BooleanChoice
- op: PSHC
  constant: 10
  note: Boolean true
- op: PINI
  property: 2
  note: BooleanChoice.Value
  line: 15
  column: 35
- op: PDAD
  property: 1
  key: 9
  note: "UI.Properties, \"Act\""
- label: L0079
  op: JMPD
  property: 1
  key: 11
  target: L008a
  note: "UI.Properties, \"Boxed\""
- op: PSHC
  constant: 12
  note: Size(1, 2)
- op: PDAD
  property: 1
  key: 11
  note: "UI.Properties, \"Boxed\""
- label: L008a
  op: JMPD
  property: 1
  key: 13
  target: L009b
  note: "UI.Properties, \"At\""
- op: PSHC
  constant: 14
  note: "\"@home\""
- op: PDAD
  property: 1
  key: 13
  note: "UI.Properties, \"At\""
- label: L009b
  op: JMPD
  property: 1
  key: 15
  target: L00ac
  note: "UI.Properties, \"Braced\""
- op: PSHC
  constant: 16
  note: "\"{not code}\""
- op: PDAD
  property: 1
  key: 15
  note: "UI.Properties, \"Braced\""
- label: L00ac
  op: JMPD
  property: 1
  key: 17
  target: L00bd
  note: "UI.Properties, \"Money\""
- op: PSHC
  constant: 18
  note: "\"$Required\""
  line: 21
  column: 17
- op: PDAD
  property: 1
  key: 17
  note: "UI.Properties, \"Money\""
- label: L00bd
  op: JMPD
  property: 1
  key: 19
  target: L00d5
  note: "UI.Properties, \"Closer\""
- op: PSHC
  constant: 20
  note: "\"]]> -- \\\"q\\\" \\u{7}\""
  line: 22
  column: 17
- op: PSHC
  constant: 21
  note: "\"<&\""
  line: 22
  column: 50
- op: ADD
  type: 5
  note: String
  line: 22
  column: 48
- op: PDAD
  property: 1
  key: 19
  note: "UI.Properties, \"Closer\""
- label: L00d5
  op: JMPD
  property: 1
  key: 22
  target: L00e6
  note: "UI.Properties, \"Control\""
- op: PSHC
  constant: 23
  note: "\"@\\u{1} 'a' \\\"b\\\" \\u{ffff}\""
- op: PDAD
  property: 1
  key: 22
  note: "UI.Properties, \"Control\""
- label: L00e6
  op: JMPD
  property: 1
  key: 24
  target: L00f7
  note: "UI.Properties, \"Curve\""
- op: PSHC
  constant: 25
  note: Interpolation(Bezier, 1.0, 0.25, 0.75, 0.5)
- op: PDAD
  property: 1
  key: 24
  note: "UI.Properties, \"Curve\""
- label: L00f7
  op: JMPD
  property: 1
  key: 26
  target: L0108
  note: "UI.Properties, \"Turn\""
- op: PSHC
  constant: 27
  note: Rotation(1.0, 0.0, 0.0, 0.57595867)
- op: PDAD
  property: 1
  key: 26
  note: "UI.Properties, \"Turn\""
- label: L0108
  op: RETV
- label: Page_cont
  op: COBJ
  type: 26
  note: Panel
- op: PSHC
  constant: 28
  note: "Layout \"Anchor\""
- op: PINI
  property: 12
  note: ViewItem.Layout
  line: 43
  column: 8
- op: COBJ
  type: 29
  note: AnchorLayoutInput
- op: CSTR
  type: 30
  constant: 29
  note: "AnchorEdge, \"Parent,0\""
- op: PINI
  property: 14
  note: AnchorLayoutInput.Top
  line: 44
  column: 23
- op: PINI
  property: 13
  note: ViewItem.LayoutInput
  line: 43
  column: 30
- op: PSHC
  constant: 30
  note: "\"Late\""
- op: PINI
  property: 15
  note: ViewItem.Name
  line: 44
  column: 71
- op: COBJ
  type: 31
  note: Repeater
- op: LSYM
  symbol: 1
  note: First
  line: 47
  column: 14
- op: PGET
  property: 7
  note: Box.Rows
  line: 47
  column: 20
- op: PINI
  property: 17
  note: Repeater.Source
  line: 47
  column: 12
- op: PSHC
  constant: 31
  note: "\"#InlineContent0.0\""
- op: PINI
  property: 18
  note: Repeater.ContentName
  line: 46
  column: 19
- op: PSHC
  constant: 32
  note: "\"#InlineDivider0.1\""
- op: PINI
  property: 19
  note: Repeater.DividerName
  line: 46
  column: 19
- op: PLAD
  property: 16
  note: Panel.Children
- op: PINI
  property: 11
  note: UI.Content
  line: 41
  column: 14
- op: RETV
- label: Page_locl
  op: COBJ
  type: 19
  note: Box
- op: COBJ
  type: 20
  note: Timer
- op: PSHC
  constant: 33
  note: Int32 5
- op: PINI
  property: 5
  note: Timer.Interval
  line: 29
  column: 22
- op: PINI
  property: 4
  note: Box.Held
  line: 28
  column: 28
- op: PSHC
  constant: 34
  note: "\" padded \""
- op: PINI
  property: 6
  note: Box.Note
  line: 29
  column: 57
- op: COBJ
  type: 6
  note: List
- op: PSHC
  constant: 35
  note: Int32 1
- op: PLAD
  note: itself
- op: PSHN
  line: 31
  column: 36
- op: PLAD
  note: itself
- op: TYP
  type: 20
  note: Timer
  line: 31
  column: 61
- op: PLAD
  note: itself
- op: LSYM
  symbol: 0
  note: At
  line: 31
  column: 91
- op: PLAD
  note: itself
- op: PINI
  property: 7
  note: Box.Rows
- op: COBJ
  type: 7
  note: Dictionary
- op: PSHC
  constant: 36
  note: 'Color #FFFF0000'
- op: PDAD
  key: 37
  note: "itself, \"key one\""
- op: COBJ
  type: 19
  note: Box
- op: PSHC
  constant: 38
  note: "\"2\""
- op: PINI
  property: 6
  note: Box.Note
  line: 32
  column: 59
- op: INIT
  type: 19
  note: Box
- op: PDAD
  key: 39
  note: "itself, \"two\""
- op: PINI
  property: 8
  note: Box.Table
- op: PSHC
  constant: 40
  note: 'Color #FF008080'
- op: PINI
  property: 9
  note: Box.Tone
  line: 32
  column: 88
- op: INIT
  type: 19
  note: Box
- op: PDAD
  property: 3
  key: 41
  note: "UI.Locals, \"First\""
- op: COBJ
  type: 19
  note: Box
- op: COBJ
  type: 22
  note: Command
  line: 35
  column: 17
- op: PINI
  property: 4
  note: Box.Held
  line: 35
  column: 15
- op: LSYM
  symbol: 1
  note: First
  line: 35
  column: 31
- op: PGET
  property: 7
  note: Box.Rows
  line: 35
  column: 37
- op: PINI
  property: 7
  note: Box.Rows
  line: 35
  column: 29
- op: COBJ
  type: 7
  note: Dictionary
  line: 36
  column: 36
- op: WSYMP
  symbol: 2
  note: made
  line: 36
  column: 29
- op: DIS
- op: LSYM
  symbol: 2
  note: made
  line: 36
  column: 54
- op: PSHC
  constant: 42
  note: "\"a\""
  line: 36
  column: 59
- op: LSYM
  symbol: 3
  note: Nested
  line: 36
  column: 66
- op: MINVA
  method: 0
  note: Dictionary.set_Item(Object, Object)
  line: 36
  column: 58
- op: DIS
- op: LSYM
  symbol: 2
  note: made
  line: 36
  column: 81
- op: CSYM
  symbol: 2
  note: made
- op: PINI
  property: 8
  note: Box.Table
  line: 35
  column: 72
- op: PSHC
  constant: 2
  note: "\"\""
- op: PINI
  property: 6
  note: Box.Note
  line: 36
  column: 109
- op: INIT
  type: 19
  note: Box
- op: PDAD
  property: 3
  key: 43
  note: "UI.Locals, \"Second\""
- op: COBJ
  type: 23
  note: StringBuilder
- op: PSHC
  constant: 44
  note: Int32 40
- op: PINI
  property: 10
  note: StringBuilder.Capacity
  line: 39
  column: 26
- op: PDAD
  property: 3
  key: 45
  note: "UI.Locals, \"Builder\""
- op: PSHC
  constant: 46
  note: Int32 7
- op: PDAD
  property: 3
  key: 47
  note: "UI.Locals, \"Theirs\""
- op: PSHC
  constant: 10
  note: Boolean true
- op: PINI
  property: 20
  note: UI.Flippable
  line: 13
  column: 7
- op: RETV
- label: Page_named_0
  op: COBJ
  type: 31
  note: Repeater
- op: PSHC
  constant: 48
  note: "\"Inner\""
- op: PINI
  property: 15
  note: ViewItem.Name
  line: 54
  column: 28
- op: PSHC
  constant: 49
  note: "\"#InlineContent0.2\""
- op: PINI
  property: 18
  note: Repeater.ContentName
  line: 54
  column: 14
- op: RET
- label: Page_named_1
  op: COBJ
  type: 31
  note: Repeater
- op: PSHC
  constant: 50
  note: "\"#InlineContent0.3\""
- op: PINI
  property: 18
  note: Repeater.ContentName
  line: 49
  column: 14
- op: RET
- label: Page_named_2
  op: COBJ
  type: 32
  note: Text
- op: PSHC
  constant: 51
  note: "\"divider\""
- op: PINI
  property: 21
  note: Text.Content
  line: 48
  column: 23
- op: RET
- label: Page_named_3
  op: COBJ
  type: 26
  note: Panel
- op: RET
- label: Page_named_4
  op: COBJ
  type: 32
  note: Text
- op: LSYM
  symbol: 4
  note: RepeatedItem
  line: 49
  column: 44
- op: MINV
  method: 1
  note: Object.ToString()
  line: 49
  column: 57
- op: PINI
  property: 21
  note: Text.Content
  line: 49
  column: 42
- op: PSHC
  constant: 36
  note: 'Color #FFFF0000'
  line: 49
  column: 55
- op: PINI
  property: 22
  note: Text.Color
  line: 49
  column: 47
- op: RET
- label: Derived_cont
  op: COBJ
  type: 26
  note: Panel
- op: PSHC
  constant: 30
  note: "\"Late\""
- op: PINI
  property: 15
  note: ViewItem.Name
  line: 57
  column: 15
- op: COBJ
  type: 31
  note: Repeater
- op: PSHC
  constant: 31
  note: "\"#InlineContent0.0\""
- op: PINI
  property: 18
  note: Repeater.ContentName
  line: 57
  column: 34
- op: PLAD
  property: 16
  note: Panel.Children
- op: PINI
  property: 11
  note: UI.Content
  line: 56
  column: 37
- op: RETV
- label: Derived_locl
  op: RETV
- label: Derived_named_0
  op: COBJ
  type: 26
  note: Panel
- op: RET
- label: Wash_prop
  op: JMPD
  property: 0
  key: 52
  target: L0267
  note: "Class.Properties, \"Shade\""
- op: COBJ
  type: 8
  note: Color
- op: PDAD
  property: 0
  key: 52
  note: "Class.Properties, \"Shade\""
- label: L0267
  op: JMPD
  property: 0
  key: 53
  target: L0278
  note: "Class.Properties, \"Level\""
- op: COBJ
  type: 9
  note: Single
- op: PDAD
  property: 0
  key: 53
  note: "Class.Properties, \"Level\""
- label: L0278
  op: RETV
- label: Wash_tech_0
  op: COBJ
  type: 33
  note: ColorElement
- op: PSHC
  constant: 54
  note: "\"Plain\""
- op: PINI
  property: 24
  note: EffectElement.Name
  line: 62
  column: 8
- op: RET
- label: Wash_tech_1
  op: COBJ
  type: 36
  note: EffectLayer
- op: COBJ
  type: 33
  note: ColorElement
- op: PSHC
  constant: 55
  note: "\"Fixed\""
- op: PINI
  property: 24
  note: EffectElement.Name
  line: 64
  column: 17
- op: PINI
  property: 27
  note: EffectLayer.Input
  line: 63
  column: 20
- op: COBJ
  type: 6
  note: List
- op: COBJ
  type: 38
  note: Brightness
- op: PSHC
  constant: 56
  note: "\"Light\""
- op: PINI
  property: 24
  note: EffectElement.Name
  line: 65
  column: 22
- op: PLAD
  note: itself
- op: COBJ
  type: 40
  note: Contrast
- op: PSHC
  constant: 57
  note: Single 2.0
- op: PINI
  property: 31
  note: Contrast.Contrast
  line: 65
  column: 89
- op: PLAD
  note: itself
- op: PINI
  property: 28
  note: EffectLayer.Operations
- op: RET
- label:
  - Wash_inst_0
  - Wash_inst_1
  op: LSYM
  symbol: 1
  note: Plain
- op: LSYM
  symbol: 0
  note: Shade
  line: 62
  column: 23
- op: PINI
  property: 26
  note: ColorElementInstance.Color
  line: 62
  column: 21
- op: DIS
- op: LSYM
  symbol: 2
  note: Fixed
- op: PSHC
  constant: 36
  note: 'Color #FFFF0000'
  line: 64
  column: 38
- op: PINI
  property: 26
  note: ColorElementInstance.Color
  line: 64
  column: 30
- op: DIS
- op: LSYM
  symbol: 4
  note: Light
- op: LSYM
  symbol: 3
  note: Level
  line: 65
  column: 35
- op: PSHC
  constant: 58
  note: Single 1.0
  line: 65
  column: 43
- op: RGT
  type: 9
  note: Single
  line: 65
  column: 41
- op: JMPF
  target: L02df
- op: PSHC
  constant: 58
  note: Single 1.0
  line: 65
  column: 49
- op: JMP
  target: L02e2
- label: L02df
  op: LSYM
  symbol: 3
  note: Level
  line: 65
  column: 55
- label: L02e2
  op: PINI
  property: 30
  note: BrightnessInstance.Brightness
  line: 65
  column: 33
- op: DIS
- op: RETV
- label: Wash_locl
  op: RETV
- label: Row_prop
  op: JMPD
  property: 0
  key: 59
  target: L02f9
  note: "Class.Properties, \"Path\""
- op: COBJ
  type: 5
  note: String
- op: PDAD
  property: 0
  key: 59
  note: "Class.Properties, \"Path\""
- label: L02f9
  op: JMPD
  property: 0
  key: 60
  target: L030a
  note: "Class.Properties, \"Tint\""
- op: COBJ
  type: 8
  note: Color
- op: PDAD
  property: 0
  key: 60
  note: "Class.Properties, \"Tint\""
- label: L030a
  op: JMPD
  property: 0
  key: 61
  target: L031b
  note: "Class.Properties, \"Sold\""
- op: COBJ
  type: 15
  note: Boolean
- op: PDAD
  property: 0
  key: 61
  note: "Class.Properties, \"Sold\""
- label: L031b
  op: RETV
- label: Row_locl
  op: RETV
