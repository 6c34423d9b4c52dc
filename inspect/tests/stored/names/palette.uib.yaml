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
    type: Boolean
  - name: Shade
    origin: Properties
    type: Byte
  - name: Bullet
    origin: Properties
    type: Char
  - name: Rows
    origin: Properties
    type: Int32
  - name: Ticks
    origin: Properties
    type: Int64
  - name: Opacity
    origin: Properties
    type: Single
  - name: Ratio
    origin: Properties
    type: Double
  - name: Title
    origin: Properties
    type: String
  - name: Accent
    origin: Properties
    type: Color
  - name: Origin
    origin: Properties
    type: Point
  - name: Tile
    origin: Properties
    type: Size
  - name: Spacing
    origin: Properties
    type: MajorMinor
  - name: Margins
    origin: Properties
    type: Inset
  - name: Bounds
    origin: Properties
    type: Rectangle
  - name: Offset
    origin: Properties
    type: Vector2
  - name: Scale
    origin: Properties
    type: Vector3
  - name: Tilt
    origin: Properties
    type: Rotation
  - name: Placing
    origin: Properties
    type: ItemAlignment
  - name: Curve
    origin: Properties
    type: Interpolation
  - name: Styles
    origin: Properties
    type: FontStyles
  - name: Face
    origin: Properties
    type: Font
  total_symbols: 21
  properties:
  - name: IsDark
    type: Boolean
  - name: Shade
    type: Byte
  - name: Bullet
    type: Char
  - name: Rows
    type: Int32
  - name: Ticks
    type: Int64
  - name: Opacity
    type: Single
  - name: Ratio
    type: Double
  - name: Title
    type: String
  - name: Accent
    type: Color
  - name: Origin
    type: Point
  - name: Tile
    type: Size
  - name: Spacing
    type: MajorMinor
  - name: Margins
    type: Inset
  - name: Bounds
    type: Rectangle
  - name: Offset
    type: Vector2
  - name: Scale
    type: Vector3
  - name: Tilt
    type: Rotation
  - name: Placing
    type: ItemAlignment
  - name: Curve
    type: Interpolation
  - name: Styles
    type: FontStyles
  - name: Face
    type: Font
code:
- label: Palette_prop
  op: JMPD
  property: Class.Properties
  key: "\"IsDark\""
  target: L0011
- op: PSHC
  constant: Boolean(true)
- op: PDAD
  property: Class.Properties
  key: "\"IsDark\""
- label: L0011
  op: JMPD
  property: Class.Properties
  key: "\"Shade\""
  target: L0022
- op: PSHC
  constant: Byte(200)
- op: PDAD
  property: Class.Properties
  key: "\"Shade\""
- label: L0022
  op: JMPD
  property: Class.Properties
  key: "\"Bullet\""
  target: L0033
- op: PSHC
  constant: Char(8226)
- op: PDAD
  property: Class.Properties
  key: "\"Bullet\""
- label: L0033
  op: JMPD
  property: Class.Properties
  key: "\"Rows\""
  target: L0044
- op: PSHC
  constant: Int32(-3)
- op: PDAD
  property: Class.Properties
  key: "\"Rows\""
- label: L0044
  op: JMPD
  property: Class.Properties
  key: "\"Ticks\""
  target: L0055
- op: PSHC
  constant: Int64(5000000000)
- op: PDAD
  property: Class.Properties
  key: "\"Ticks\""
- label: L0055
  op: JMPD
  property: Class.Properties
  key: "\"Opacity\""
  target: L0066
- op: PSHC
  constant: Single(0.75)
- op: PDAD
  property: Class.Properties
  key: "\"Opacity\""
- label: L0066
  op: JMPD
  property: Class.Properties
  key: "\"Ratio\""
  target: L0077
- op: PSHC
  constant: Double(1.618)
- op: PDAD
  property: Class.Properties
  key: "\"Ratio\""
- label: L0077
  op: JMPD
  property: Class.Properties
  key: "\"Title\""
  target: L0088
- op: PSHC
  constant: "\"Dusk\""
- op: PDAD
  property: Class.Properties
  key: "\"Title\""
- label: L0088
  op: JMPD
  property: Class.Properties
  key: "\"Accent\""
  target: L0099
- op: PSHC
  constant: Color(#FFF10DA2)
- op: PDAD
  property: Class.Properties
  key: "\"Accent\""
- label: L0099
  op: JMPD
  property: Class.Properties
  key: "\"Origin\""
  target: L00aa
- op: PSHC
  constant: Point(4, -2)
- op: PDAD
  property: Class.Properties
  key: "\"Origin\""
- label: L00aa
  op: JMPD
  property: Class.Properties
  key: "\"Tile\""
  target: L00bb
- op: PSHC
  constant: Size(86, 86)
- op: PDAD
  property: Class.Properties
  key: "\"Tile\""
- label: L00bb
  op: JMPD
  property: Class.Properties
  key: "\"Spacing\""
  target: L00cc
- op: PSHC
  constant: MajorMinor(6, 2)
- op: PDAD
  property: Class.Properties
  key: "\"Spacing\""
- label: L00cc
  op: JMPD
  property: Class.Properties
  key: "\"Margins\""
  target: L00dd
- op: PSHC
  constant: Inset(0, 20, 0, 0)
- op: PDAD
  property: Class.Properties
  key: "\"Margins\""
- label: L00dd
  op: JMPD
  property: Class.Properties
  key: "\"Bounds\""
  target: L00ee
- op: PSHC
  constant: Rectangle(9, 9, 9, 9)
- op: PDAD
  property: Class.Properties
  key: "\"Bounds\""
- label: L00ee
  op: JMPD
  property: Class.Properties
  key: "\"Offset\""
  target: L00ff
- op: PSHC
  constant: Vector2(0.5, 1.0)
- op: PDAD
  property: Class.Properties
  key: "\"Offset\""
- label: L00ff
  op: JMPD
  property: Class.Properties
  key: "\"Scale\""
  target: L0110
- op: PSHC
  constant: Vector3(1.0, 1.0, 2.0)
- op: PDAD
  property: Class.Properties
  key: "\"Scale\""
- label: L0110
  op: JMPD
  property: Class.Properties
  key: "\"Tilt\""
  target: L0121
- op: PSHC
  constant: Rotation(0.0, 0.0, 1.0, 0.5)
- op: PDAD
  property: Class.Properties
  key: "\"Tilt\""
- label: L0121
  op: JMPD
  property: Class.Properties
  key: "\"Placing\""
  target: L0132
- op: PSHC
  constant: ItemAlignment(Near, Fill)
- op: PDAD
  property: Class.Properties
  key: "\"Placing\""
- label: L0132
  op: JMPD
  property: Class.Properties
  key: "\"Curve\""
  target: L0143
- op: PSHC
  constant: Interpolation(EaseOut, 2.0, 0.0, 1.0, 0.25)
- op: PDAD
  property: Class.Properties
  key: "\"Curve\""
- label: L0143
  op: JMPD
  property: Class.Properties
  key: "\"Styles\""
  target: L0154
- op: PSHC
  constant: FontStyles(Bold|Italic)
- op: PDAD
  property: Class.Properties
  key: "\"Styles\""
- label: L0154
  op: JMPD
  property: Class.Properties
  key: "\"Face\""
  target: L0165
- op: PSHC
  constant: "Font(\"Segoe UI,10\")"
- op: PDAD
  property: Class.Properties
  key: "\"Face\""
- label: L0165
  op: RETV
- label: Palette_locl
  op: RETV
