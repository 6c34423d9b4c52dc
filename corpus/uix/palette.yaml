format: uix
version: 1
exports:
- name: Palette
  kind: Class
  depth: 1
  entries:
    properties: Palette_prop
    locals: Palette_locl
  inheritable:
  - name: IsDark
    origin: Properties
    type: 1
    note: Boolean
  - name: Shade
    origin: Properties
    type: 2
    note: Byte
  - name: Bullet
    origin: Properties
    type: 3
    note: Char
  - name: Rows
    origin: Properties
    type: 4
    note: Int32
  - name: Ticks
    origin: Properties
    type: 5
    note: Int64
  - name: Opacity
    origin: Properties
    type: 6
    note: Single
  - name: Ratio
    origin: Properties
    type: 7
    note: Double
  - name: Title
    origin: Properties
    type: 8
    note: String
  - name: Accent
    origin: Properties
    type: 9
    note: Color
  - name: Origin
    origin: Properties
    type: 10
    note: Point
  - name: Tile
    origin: Properties
    type: 11
    note: Size
  - name: Spacing
    origin: Properties
    type: 12
    note: MajorMinor
  - name: Margins
    origin: Properties
    type: 13
    note: Inset
  - name: Bounds
    origin: Properties
    type: 14
    note: Rectangle
  - name: Offset
    origin: Properties
    type: 15
    note: Vector2
  - name: Scale
    origin: Properties
    type: 16
    note: Vector3
  - name: Tilt
    origin: Properties
    type: 17
    note: Rotation
  - name: Placing
    origin: Properties
    type: 18
    note: ItemAlignment
  - name: Curve
    origin: Properties
    type: 19
    note: Interpolation
  - name: Styles
    origin: Properties
    type: 20
    note: FontStyles
  - name: Face
    origin: Properties
    type: 21
    note: Font
  total_symbols: 21
  properties:
  - name: IsDark
    type: 1
    note: Boolean
  - name: Shade
    type: 2
    note: Byte
  - name: Bullet
    type: 3
    note: Char
  - name: Rows
    type: 4
    note: Int32
  - name: Ticks
    type: 5
    note: Int64
  - name: Opacity
    type: 6
    note: Single
  - name: Ratio
    type: 7
    note: Double
  - name: Title
    type: 8
    note: String
  - name: Accent
    type: 9
    note: Color
  - name: Origin
    type: 10
    note: Point
  - name: Tile
    type: 11
    note: Size
  - name: Spacing
    type: 12
    note: MajorMinor
  - name: Margins
    type: 13
    note: Inset
  - name: Bounds
    type: 14
    note: Rectangle
  - name: Offset
    type: 15
    note: Vector2
  - name: Scale
    type: 16
    note: Vector3
  - name: Tilt
    type: 17
    note: Rotation
  - name: Placing
    type: 18
    note: ItemAlignment
  - name: Curve
    type: 19
    note: Interpolation
  - name: Styles
    type: 20
    note: FontStyles
  - name: Face
    type: 21
    note: Font
types:
- name: Class
  note: "0 is Class"
- name: Boolean
  note: "1 is Boolean"
- name: Byte
  note: "2 is Byte"
- name: Char
  note: "3 is Char"
- name: Int32
  note: "4 is Int32"
- name: Int64
  note: "5 is Int64"
- name: Single
  note: "6 is Single"
- name: Double
  note: "7 is Double"
- name: String
  note: "8 is String"
- name: Color
  note: "9 is Color"
- name: Point
  note: "10 is Point"
- name: Size
  note: "11 is Size"
- name: MajorMinor
  note: "12 is MajorMinor"
- name: Inset
  note: "13 is Inset"
- name: Rectangle
  note: "14 is Rectangle"
- name: Vector2
  note: "15 is Vector2"
- name: Vector3
  note: "16 is Vector3"
- name: Rotation
  note: "17 is Rotation"
- name: ItemAlignment
  note: "18 is ItemAlignment"
- name: Interpolation
  note: "19 is Interpolation"
- name: FontStyles
  note: "20 is FontStyles"
- name: Font
  note: "21 is Font"
- name: Dictionary
  note: "22 is Dictionary"
properties:
- type: 0
  name: Properties
  note: "0 is Class.Properties"
constants:
- type: 8
  text: IsDark
  note: "0 is \"IsDark\""
- type: 1
  value:
    boolean: true
  note: "1 is Boolean true"
- type: 8
  text: Shade
  note: "2 is \"Shade\""
- type: 2
  value:
    byte: 200
  note: "3 is Byte 200"
- type: 8
  text: Bullet
  note: "4 is \"Bullet\""
- type: 3
  value:
    char: 8226
  note: "5 is Char 8226"
- type: 8
  text: Rows
  note: "6 is \"Rows\""
- type: 4
  value:
    int32: -3
  note: "7 is Int32 -3"
- type: 8
  text: Ticks
  note: "8 is \"Ticks\""
- type: 5
  value:
    int64: 5000000000
  note: "9 is Int64 5000000000"
- type: 8
  text: Opacity
  note: "10 is \"Opacity\""
- type: 6
  value:
    single: 0.75
  note: "11 is Single 0.75"
- type: 8
  text: Ratio
  note: "12 is \"Ratio\""
- type: 7
  value:
    double: 1.618
  note: "13 is Double 1.618"
- type: 8
  text: Title
  note: "14 is \"Title\""
- type: 8
  text: Dusk
  note: "15 is \"Dusk\""
- type: 8
  text: Accent
  note: "16 is \"Accent\""
- type: 9
  value:
    color: "#FFF10DA2"
  note: "17 is Color #FFF10DA2"
- type: 8
  text: Origin
  note: "18 is \"Origin\""
- type: 10
  value:
    point:
      x: 4
      y: -2
  note: "19 is Point(4, -2)"
- type: 8
  text: Tile
  note: "20 is \"Tile\""
- type: 11
  value:
    size:
      width: 86
      height: 86
  note: "21 is Size(86, 86)"
- type: 8
  text: Spacing
  note: "22 is \"Spacing\""
- type: 12
  value:
    major_minor:
      major: 6
      minor: 2
  note: "23 is MajorMinor(6, 2)"
- type: 8
  text: Margins
  note: "24 is \"Margins\""
- type: 13
  value:
    inset:
      left: 0
      top: 20
      right: 0
      bottom: 0
  note: "25 is Inset(0, 20, 0, 0)"
- type: 8
  text: Bounds
  note: "26 is \"Bounds\""
- type: 14
  value:
    rectangle:
      left: 9
      top: 9
      right: 9
      bottom: 9
  note: "27 is Rectangle(9, 9, 9, 9)"
- type: 8
  text: Offset
  note: "28 is \"Offset\""
- type: 15
  value:
    vector2:
      x: 0.5
      y: 1.0
  note: "29 is Vector2(0.5, 1.0)"
- type: 8
  text: Scale
  note: "30 is \"Scale\""
- type: 16
  value:
    vector3:
      x: 1.0
      y: 1.0
      z: 2.0
  note: "31 is Vector3(1.0, 1.0, 2.0)"
- type: 8
  text: Tilt
  note: "32 is \"Tilt\""
- type: 17
  value:
    rotation:
      x: 0.0
      y: 0.0
      z: 1.0
      radians: 0.5
  note: "33 is Rotation(0.0, 0.0, 1.0, 0.5)"
- type: 8
  text: Placing
  note: "34 is \"Placing\""
- type: 18
  value:
    item_alignment:
      horizontal: Near
      vertical: Fill
  note: "35 is ItemAlignment(Near, Fill)"
- type: 8
  text: Curve
  note: "36 is \"Curve\""
- type: 19
  value:
    interpolation:
      kind: EaseOut
      weight: 2.0
      handle1: 0.0
      handle2: 1.0
      ease: 0.25
  note: "37 is Interpolation(EaseOut, 2.0, 0.0, 1.0, 0.25)"
- type: 8
  text: Styles
  note: "38 is \"Styles\""
- type: 20
  value:
    enum: FontStyles.Bold|Italic
  note: "39 is FontStyles.Bold|Italic"
- type: 8
  text: Face
  note: "40 is \"Face\""
- type: 21
  text: Segoe UI,10
  note: "41 is Font \"Segoe UI,10\""
code:
- label: Palette_prop
  op: JMPD
  property: 0
  key: 0
  target: L0011
  note: "Class.Properties, \"IsDark\""
- op: PSHC
  constant: 1
  note: Boolean true
- op: PDAD
  property: 0
  key: 0
  note: "Class.Properties, \"IsDark\""
- label: L0011
  op: JMPD
  property: 0
  key: 2
  target: L0022
  note: "Class.Properties, \"Shade\""
- op: PSHC
  constant: 3
  note: Byte 200
- op: PDAD
  property: 0
  key: 2
  note: "Class.Properties, \"Shade\""
- label: L0022
  op: JMPD
  property: 0
  key: 4
  target: L0033
  note: "Class.Properties, \"Bullet\""
- op: PSHC
  constant: 5
  note: Char 8226
- op: PDAD
  property: 0
  key: 4
  note: "Class.Properties, \"Bullet\""
- label: L0033
  op: JMPD
  property: 0
  key: 6
  target: L0044
  note: "Class.Properties, \"Rows\""
- op: PSHC
  constant: 7
  note: Int32 -3
- op: PDAD
  property: 0
  key: 6
  note: "Class.Properties, \"Rows\""
- label: L0044
  op: JMPD
  property: 0
  key: 8
  target: L0055
  note: "Class.Properties, \"Ticks\""
- op: PSHC
  constant: 9
  note: Int64 5000000000
- op: PDAD
  property: 0
  key: 8
  note: "Class.Properties, \"Ticks\""
- label: L0055
  op: JMPD
  property: 0
  key: 10
  target: L0066
  note: "Class.Properties, \"Opacity\""
- op: PSHC
  constant: 11
  note: Single 0.75
- op: PDAD
  property: 0
  key: 10
  note: "Class.Properties, \"Opacity\""
- label: L0066
  op: JMPD
  property: 0
  key: 12
  target: L0077
  note: "Class.Properties, \"Ratio\""
- op: PSHC
  constant: 13
  note: Double 1.618
- op: PDAD
  property: 0
  key: 12
  note: "Class.Properties, \"Ratio\""
- label: L0077
  op: JMPD
  property: 0
  key: 14
  target: L0088
  note: "Class.Properties, \"Title\""
- op: PSHC
  constant: 15
  note: "\"Dusk\""
- op: PDAD
  property: 0
  key: 14
  note: "Class.Properties, \"Title\""
- label: L0088
  op: JMPD
  property: 0
  key: 16
  target: L0099
  note: "Class.Properties, \"Accent\""
- op: PSHC
  constant: 17
  note: 'Color #FFF10DA2'
- op: PDAD
  property: 0
  key: 16
  note: "Class.Properties, \"Accent\""
- label: L0099
  op: JMPD
  property: 0
  key: 18
  target: L00aa
  note: "Class.Properties, \"Origin\""
- op: PSHC
  constant: 19
  note: Point(4, -2)
- op: PDAD
  property: 0
  key: 18
  note: "Class.Properties, \"Origin\""
- label: L00aa
  op: JMPD
  property: 0
  key: 20
  target: L00bb
  note: "Class.Properties, \"Tile\""
- op: PSHC
  constant: 21
  note: Size(86, 86)
- op: PDAD
  property: 0
  key: 20
  note: "Class.Properties, \"Tile\""
- label: L00bb
  op: JMPD
  property: 0
  key: 22
  target: L00cc
  note: "Class.Properties, \"Spacing\""
- op: PSHC
  constant: 23
  note: MajorMinor(6, 2)
- op: PDAD
  property: 0
  key: 22
  note: "Class.Properties, \"Spacing\""
- label: L00cc
  op: JMPD
  property: 0
  key: 24
  target: L00dd
  note: "Class.Properties, \"Margins\""
- op: PSHC
  constant: 25
  note: Inset(0, 20, 0, 0)
- op: PDAD
  property: 0
  key: 24
  note: "Class.Properties, \"Margins\""
- label: L00dd
  op: JMPD
  property: 0
  key: 26
  target: L00ee
  note: "Class.Properties, \"Bounds\""
- op: PSHC
  constant: 27
  note: Rectangle(9, 9, 9, 9)
- op: PDAD
  property: 0
  key: 26
  note: "Class.Properties, \"Bounds\""
- label: L00ee
  op: JMPD
  property: 0
  key: 28
  target: L00ff
  note: "Class.Properties, \"Offset\""
- op: PSHC
  constant: 29
  note: Vector2(0.5, 1.0)
- op: PDAD
  property: 0
  key: 28
  note: "Class.Properties, \"Offset\""
- label: L00ff
  op: JMPD
  property: 0
  key: 30
  target: L0110
  note: "Class.Properties, \"Scale\""
- op: PSHC
  constant: 31
  note: Vector3(1.0, 1.0, 2.0)
- op: PDAD
  property: 0
  key: 30
  note: "Class.Properties, \"Scale\""
- label: L0110
  op: JMPD
  property: 0
  key: 32
  target: L0121
  note: "Class.Properties, \"Tilt\""
- op: PSHC
  constant: 33
  note: Rotation(0.0, 0.0, 1.0, 0.5)
- op: PDAD
  property: 0
  key: 32
  note: "Class.Properties, \"Tilt\""
- label: L0121
  op: JMPD
  property: 0
  key: 34
  target: L0132
  note: "Class.Properties, \"Placing\""
- op: PSHC
  constant: 35
  note: ItemAlignment(Near, Fill)
- op: PDAD
  property: 0
  key: 34
  note: "Class.Properties, \"Placing\""
- label: L0132
  op: JMPD
  property: 0
  key: 36
  target: L0143
  note: "Class.Properties, \"Curve\""
- op: PSHC
  constant: 37
  note: Interpolation(EaseOut, 2.0, 0.0, 1.0, 0.25)
- op: PDAD
  property: 0
  key: 36
  note: "Class.Properties, \"Curve\""
- label: L0143
  op: JMPD
  property: 0
  key: 38
  target: L0154
  note: "Class.Properties, \"Styles\""
- op: PSHC
  constant: 39
  note: FontStyles.Bold|Italic
- op: PDAD
  property: 0
  key: 38
  note: "Class.Properties, \"Styles\""
- label: L0154
  op: JMPD
  property: 0
  key: 40
  target: L0165
  note: "Class.Properties, \"Face\""
- op: PSHC
  constant: 41
  note: "Font \"Segoe UI,10\""
- op: PDAD
  property: 0
  key: 40
  note: "Class.Properties, \"Face\""
- label: L0165
  op: RETV
- label: Palette_locl
  op: RETV
