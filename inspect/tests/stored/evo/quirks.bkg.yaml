format: evo
version: 1
members:
- kind: enum
  access: public
  name: answer
  quirk: doubled_tag
  pairs:
  - name: "no"
    value: 0
    quirk: untagged
  - name: "yes"
    value: 1
    quirk: untagged
- kind: record
  access: public
  name: pair
  members:
  - kind: field
    access: public
    name: a
    type: global.integer
- kind: static_field
  access: private
  name: saved
  type: global.pair
- kind: static
  access: private
  name: main
  body:
    code:
    - op: ldsfld
      type: record
      field: global.saved
      of: global.pair
    - op: pop
      type: record
      of: global.pair
    - op: br
      target: L0029
    - op: nop
    - label: L0029
      op: ret
    quirk: short_length_and_branches
