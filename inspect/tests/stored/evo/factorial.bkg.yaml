format: evo
version: 1
dependencies:
- console
members:
- kind: static
  access: private
  name: factorial
  parameters:
  - name: "n"
    type: global.integer
  result: global.integer
  body:
    code:
    - op: push
      type: u16
      value: 0
    - op: ldarg
      type: i32
    - op: push
      type: i32
      value: 2
    - op: lt
      type: i32
    - op: jif
      target: L0035
    - op: push
      type: u16
      value: 0
    - op: ldarg
      type: i32
    - op: dup
      type: i32
    - op: push
      type: i32
      value: 1
    - op: sub
      type: i32
    - op: ldsftn
      function: global.factorial
    - op: callstatic
    - op: mul
      type: i32
    - op: ret
    - label: L0035
      op: push
      type: i32
      value: 1
    - op: ret
- kind: static
  access: private
  name: main
  body:
    code:
    - op: push
      type: i32
      value: 5
    - op: ldsftn
      function: global.factorial
    - op: callstatic
    - op: intrinsic
      function: DebugInt
    - op: ret
