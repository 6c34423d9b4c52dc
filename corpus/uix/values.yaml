# A list with a value of every blob type, inline after CBIN, and text in UTF-16.
format: uix
version: 1
dependencies:
- uri: assembly://mscorlib/System
- uri: assembly://Player/Player
exports:
- name: Values
  kind: Class
  entries: {properties: fill}
types:
- name: Boolean   # 0
- name: Byte   # 1
- name: Char   # 2
- name: Int32   # 3
- name: Int64   # 4
- name: Single   # 5
- name: Double   # 6
- name: String   # 7
- name: Color   # 8
- name: Point   # 9
- name: Size   # 10
- name: MajorMinor   # 11
- name: Inset   # 12
- name: Rectangle   # 13
- name: Vector2   # 14
- name: Vector3   # 15
- name: Rotation   # 16
- name: ItemAlignment   # 17
- name: Interpolation   # 18
- name: Guid   # 19
- name: Orientation   # 20
- name: FontStyles   # 21
- {owner: 0, name: String}   # 22
- {owner: 1, name: Size}   # 23: an enum, since it is not the built-in Size
- name: List   # 24
constants:
- {type: 7, text: "音楽 🎵"}
- {type: 12, value: {inset: {left: 1, top: 2, right: 3, bottom: 4}}}
- {type: 20, instance: Horizontal}
code:
- {label: fill, op: COBJ, type: 24}
- {op: CBIN, type: 0, value: {boolean: true}}
- {op: PLAD}
- {op: CBIN, type: 1, value: {byte: 200}}
- {op: PLAD}
- {op: CBIN, type: 2, value: {char: 0x20ac}}
- {op: PLAD}
- {op: CBIN, type: 3, value: {int32: -2}}
- {op: PLAD}
- {op: CBIN, type: 4, value: {int64: 1099511627776}}
- {op: PLAD}
- {op: CBIN, type: 5, value: {single: 1.5}}
- {op: PLAD}
- {op: CBIN, type: 6, value: {double: -0.25}}
- {op: PLAD}
- {op: CBIN, type: 7, value: {string: "Größe"}}
- {op: PLAD}
- {op: CBIN, type: 8, value: {color: "#80102030"}}
- {op: PLAD}
- {op: CBIN, type: 9, value: {point: {x: 1, y: -1}}}
- {op: PLAD}
- {op: CBIN, type: 10, value: {size: {width: 640, height: 480}}}
- {op: PLAD}
- {op: CBIN, type: 11, value: {major_minor: {major: 8, minor: 0}}}
- {op: PLAD}
- {op: CBIN, type: 12, value: {inset: {left: 0, top: 20, right: 0, bottom: 0}}}
- {op: PLAD}
- {op: CBIN, type: 13, value: {rectangle: {left: 1, top: 2, right: 3, bottom: 4}}}
- {op: PLAD}
- {op: CBIN, type: 14, value: {vector2: {x: 1.0, y: 0.5}}}
- {op: PLAD}
- {op: CBIN, type: 15, value: {vector3: {x: 1.0, y: 2.0, z: "nan:0x7fc00001"}}}
- {op: PLAD}
- {op: CBIN, type: 16, value: {rotation: {x: 0.0, y: 0.0, z: 1.0, radians: 0.5}}}
- {op: PLAD}
- {op: CBIN, type: 17, value: {item_alignment: {horizontal: Center, vertical: Fill}}}
- {op: PLAD}
- {op: CBIN, type: 18, value: {interpolation: {kind: EaseOut, weight: 1.0, handle1: 0.0, handle2: 0.0, ease: 0.5}}}
- {op: PLAD}
- {op: CBIN, type: 19, value: {guid: 00112233-4455-6677-8899-aabbccddeeff}}
- {op: PLAD}
- {op: CBIN, type: 20, value: {enum: Orientation.Vertical}}
- {op: PLAD}
- {op: CBIN, type: 21, value: {enum: FontStyles.Bold|Italic}}
- {op: PLAD}
- {op: CBIN, type: 22, value: {string: "€5"}}
- {op: PLAD}
- {op: CBIN, type: 22, value: {string: null}}
- {op: PLAD}
- {op: CBIN, type: 23, value: {enum: 2}}
- {op: PLAD}
- {op: PSHC, constant: 0}
- {op: PLAD}
- {op: RET}
