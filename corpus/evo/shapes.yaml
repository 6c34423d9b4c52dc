format: evo
version: 1
members:
- kind: module
  access: public
  name: shapes
  members:
  - kind: enum
    access: public
    name: corner
    pairs:
    - name: square
      value: 0
    - name: round
      value: 1
  - kind: record
    access: public
    name: point
    members:
    - kind: field
      access: public
      name: x
      type: global.integer
    - kind: field
      access: public
      name: "y"
      type: global.integer
  - kind: interface
    access: public
    name: measurable
    members:
    - kind: interface_function
      access: public
      name: area
      result: global.double
  - kind: external
    access: private
    name: beep
    parameters:
    - name: hertz
      type: global.integer
    library: kernel32.dll
    alias: Beep
  - kind: class
    access: public
    name: box
    extends: global.object
    implements:
    - global.shapes.measurable
    members:
    - kind: field
      access: protected
      name: size
      type: global.shapes.point
    - kind: static_field
      access: public
      name: count
      type: global.integer
    - kind: constructor
      access: public
      name: "#ctor"
      parameters:
      - name: size
        type: global.shapes.point
      body:
        code:
        - op: push
          type: u16
          value: 0
        - op: ldarg
          type: record
          of: global.shapes.point
        - op: push
          type: u16
          value: 65535
        - op: ldarg
          type: ref
        - op: stfld
          type: record
          field: global.shapes.box.size
          of: global.shapes.point
        - op: ldsfld
          type: i32
          field: global.shapes.box.count
        - op: push
          type: i32
          value: 1
        - op: add
          type: i32
        - op: stsfld
          type: i32
          field: global.shapes.box.count
        - op: ret
    - kind: virtual
      access: public
      name: area
      result: global.double
      body:
        code:
        - op: push
          type: u16
          value: 65535
        - op: ldarg
          type: ref
        - op: ldflda
          field: global.shapes.box.size
        - op: ldfld
          type: i32
          field: global.shapes.point.x
        - op: conv
          from: i32
          to: f64
        - op: dup
          type: f64
        - op: mul
          type: f64
        - op: ret
    - kind: method
      access: public
      name: shrink
      parameters:
      - name: result
        type: global.double
        by_reference: true
      - name: factor
        type: global.double
        kind: optional
        default:
          code:
          - op: push
            type: f64
            value: 2.5
      body:
        code:
        - op: push
          type: u16
          value: 0
        - op: ldarg
          type: ref
        - op: load
          type: f64
        - op: push
          type: u16
          value: 1
        - op: ldarg
          type: f64
        - op: fdiv
          type: f64
        - op: push
          type: u16
          value: 0
        - op: ldarg
          type: ref
        - op: store
          type: f64
        - op: push
          type: f64
          value: 0.0
        - op: push
          type: u16
          value: 1
        - op: starg
          type: f64
        - op: ret
- kind: static
  access: private
  name: is_modest
  parameters:
  - name: values
    type: array.8.global.integer
    kind: array
  result: global.boolean
  locals:
  - name: first
    type: global.integer
  body:
    code:
    - op: push
      type: u16
      value: 0
    - op: ldarga
    - op: push
      type: i32
      value: 0
    - op: ldelem
      type: i32
    - op: neg
      type: i32
    - op: push
      type: u16
      value: 0
    - op: stloc
      type: i32
    - op: push
      type: u16
      value: 0
    - op: ldloc
      type: i32
    - op: push
      type: i32
      value: 10
    - op: div
      type: i32
    - op: push
      type: i32
      value: 0
    - op: eq
      type: i32
    - op: push
      type: i8
      value: -1
    - op: push
      type: i8
      value: 1
    - op: ne
      type: i8
    - op: and
    - op: push
      type: i16
      value: 3
    - op: push
      type: i16
      value: 2
    - op: gt
      type: i16
    - op: or
    - op: push
      type: i64
      value: -9000000000
    - op: push
      type: i64
      value: 0
    - op: le
      type: i64
    - op: xor
    - op: push
      type: u8
      value: 255
    - op: push
      type: u8
      value: 0
    - op: ge
      type: u8
    - op: and
    - op: not
    - op: ret
- kind: static
  access: private
  name: main
  locals:
  - name: corner
    type: global.shapes.point
  - name: sizes
    type: array.8.global.integer
  - name: factor
    type: global.double
  body:
    code:
    - op: ldc
      constant: global.shapes.corner.round
    - op: push
      type: u16
      value: 1
    - op: ldloca
    - op: push
      type: i32
      value: 0
    - op: stelem
      type: i32
    - op: push
      type: u16
      value: 1
    - op: ldloca
    - op: push
      type: i32
      value: 0
    - op: ldelema
      type: i32
    - op: pop
      type: ref
    - op: push
      type: u16
      value: 2
    - op: ldloca
    - op: push
      type: u16
      value: 0
    - op: ldloc
      type: record
      of: global.shapes.point
    - op: newobj
      constructor: global.shapes.box
    - op: ldftn
      function: global.shapes.box.shrink
    - op: call
    - op: ldnull
    - op: castcls
      from: global.object
      to: global.shapes.box
    - op: push
      type: boolean
      value: false
    - op: jif
      target: measure
    - op: pop
      type: ref
    - op: br
      target: done
    - label: measure
      op: ldvftn
      function: global.shapes.box.area
    - op: callvirt
    - op: pop
      type: f64
    - label: done
      op: ldsflda
      field: global.shapes.box.count
    - op: load
      type: i32
    - op: invoke
      function: global.shapes.beep
    - op: nop
    - op: ret
