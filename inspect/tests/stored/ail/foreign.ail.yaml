format: ail
version: 1
layout:
  lengths: padded
  order:
  - literals
  - instructions
  - offsets
  gaps:
    end: "0000"
  literals:
  - unused
  - two
  - two
  repeats:
  - use: 1
    entry: 2
instructions:
- op: lookup
  result:
    value: 0
  name:
    string: two
  position: 1
- op: assign
  destination:
    value: 1
  rval:
    float: nan:0x7ff8000000000001
  position: 0
- op: op99
  arguments:
  - string: two
  - unknown:
      type: 9
      bytes: c0ffee
  position: 2
