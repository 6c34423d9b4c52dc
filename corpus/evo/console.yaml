format: evo
version: 1
members:
- kind: module
  access: public
  name: console
  members:
  - kind: static
    access: public
    name: end_line
    body:
      code:
      - op: push
        type: u8
        value: 10
      - op: intrinsic
        function: PutChar
      - op: ret
