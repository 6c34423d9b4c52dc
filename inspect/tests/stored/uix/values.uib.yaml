format: uix
version: 1
dependencies:
- uri: assembly://mscorlib/System
- uri: assembly://Player/Player
exports:
- name: Values
  kind: Class
  depth: 1
  entries:
    properties: Values_prop
types:
- name: Boolean
  note: "0 is Boolean"
- name: Byte
  note: "1 is Byte"
- name: Char
  note: "2 is Char"
- name: Int32
  note: "3 is Int32"
- name: Int64
  note: "4 is Int64"
- name: Single
  note: "5 is Single"
- name: Double
  note: "6 is Double"
- name: String
  note: "7 is String"
- name: Color
  note: "8 is Color"
- name: Point
  note: "9 is Point"
- name: Size
  note: "10 is Size"
- name: MajorMinor
  note: "11 is MajorMinor"
- name: Inset
  note: "12 is Inset"
- name: Rectangle
  note: "13 is Rectangle"
- name: Vector2
  note: "14 is Vector2"
- name: Vector3
  note: "15 is Vector3"
- name: Rotation
  note: "16 is Rotation"
- name: ItemAlignment
  note: "17 is ItemAlignment"
- name: Interpolation
  note: "18 is Interpolation"
- name: Guid
  note: "19 is Guid"
- name: Orientation
  note: "20 is Orientation"
- name: FontStyles
  note: "21 is FontStyles"
- owner: 0
  name: String
  note: "22 is String"
- owner: 1
  name: Size
  note: "23 is Size"
- name: List
  note: "24 is List"
constants:
- type: 7
  text: 音楽 🎵
  note: "0 is \"音楽 🎵\""
- type: 12
  value:
    inset:
      left: 1
      top: 2
      right: 3
      bottom: 4
  note: "1 is Inset(1, 2, 3, 4)"
- type: 20
  instance: Horizontal
  note: "2 is Orientation.Horizontal"
code:
- label: Values_prop
  op: COBJ
  type: 24
  note: List
- op: CBIN
  type: 0
  value:
    boolean: true
  note: Boolean
- op: PLAD
  note: itself
- op: CBIN
  type: 1
  value:
    byte: 200
  note: Byte
- op: PLAD
  note: itself
- op: CBIN
  type: 2
  value:
    char: 8364
  note: Char
- op: PLAD
  note: itself
- op: CBIN
  type: 3
  value:
    int32: -2
  note: Int32
- op: PLAD
  note: itself
- op: CBIN
  type: 4
  value:
    int64: 1099511627776
  note: Int64
- op: PLAD
  note: itself
- op: CBIN
  type: 5
  value:
    single: 1.5
  note: Single
- op: PLAD
  note: itself
- op: CBIN
  type: 6
  value:
    double: -0.25
  note: Double
- op: PLAD
  note: itself
- op: CBIN
  type: 7
  value:
    string: Größe
  note: String
- op: PLAD
  note: itself
- op: CBIN
  type: 8
  value:
    color: "#80102030"
  note: Color
- op: PLAD
  note: itself
- op: CBIN
  type: 9
  value:
    point:
      x: 1
      y: -1
  note: Point
- op: PLAD
  note: itself
- op: CBIN
  type: 10
  value:
    size:
      width: 640
      height: 480
  note: Size
- op: PLAD
  note: itself
- op: CBIN
  type: 11
  value:
    major_minor:
      major: 8
      minor: 0
  note: MajorMinor
- op: PLAD
  note: itself
- op: CBIN
  type: 12
  value:
    inset:
      left: 0
      top: 20
      right: 0
      bottom: 0
  note: Inset
- op: PLAD
  note: itself
- op: CBIN
  type: 13
  value:
    rectangle:
      left: 1
      top: 2
      right: 3
      bottom: 4
  note: Rectangle
- op: PLAD
  note: itself
- op: CBIN
  type: 14
  value:
    vector2:
      x: 1.0
      y: 0.5
  note: Vector2
- op: PLAD
  note: itself
- op: CBIN
  type: 15
  value:
    vector3:
      x: 1.0
      y: 2.0
      z: nan:0x7fc00001
  note: Vector3
- op: PLAD
  note: itself
- op: CBIN
  type: 16
  value:
    rotation:
      x: 0.0
      y: 0.0
      z: 1.0
      radians: 0.5
  note: Rotation
- op: PLAD
  note: itself
- op: CBIN
  type: 17
  value:
    item_alignment:
      horizontal: Center
      vertical: Fill
  note: ItemAlignment
- op: PLAD
  note: itself
- op: CBIN
  type: 18
  value:
    interpolation:
      kind: EaseOut
      weight: 1.0
      handle1: 0.0
      handle2: 0.0
      ease: 0.5
  note: Interpolation
- op: PLAD
  note: itself
- op: CBIN
  type: 19
  value:
    guid: "00112233-4455-6677-8899-aabbccddeeff"
  note: Guid
- op: PLAD
  note: itself
- op: CBIN
  type: 20
  value:
    enum: Orientation.Vertical
  note: Orientation
- op: PLAD
  note: itself
- op: CBIN
  type: 21
  value:
    enum: FontStyles.Bold|Italic
  note: FontStyles
- op: PLAD
  note: itself
- op: CBIN
  type: 22
  value:
    string: "€5"
  note: String
- op: PLAD
  note: itself
- op: CBIN
  type: 22
  value:
    string: null
  note: String
- op: PLAD
  note: itself
- op: CBIN
  type: 23
  value:
    enum: 2
  note: Size
- op: PLAD
  note: itself
- op: PSHC
  constant: 0
  note: "\"音楽 🎵\""
- op: PLAD
  note: itself
- op: RET
