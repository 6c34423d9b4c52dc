format: ail
version: 1
instructions:
- op: lookup
  result:
    value: 0
  name:
    string: segment
- op: fieldlookup
  result:
    value: 1
  root:
    value: 0
  name:
    string: width
- op: fieldlookup
  result:
    value: 2
  root:
    value: 0
  name:
    string: height
- op: multiply
  result:
    value: 3
  lval:
    value: 1
  rval:
    value: 1
- op: pow
  result:
    value: 4
  lval:
    value: 2
  rval:
    integer: 2
- op: add
  result:
    value: 5
  lval:
    value: 3
  rval:
    value: 4
- op: pow
  result:
    value: 6
  lval:
    value: 5
  rval:
    float: 0.5
- op: divide
  result:
    value: 7
  lval:
    value: 6
  rval:
    float: 2.0
- op: subtract
  result:
    value: 8
  lval:
    value: 6
  rval:
    integer: 100
- op: compare
  result:
    value: 9
  lval:
    value: 8
  rval:
    integer: 0
- op: not
  result:
    value: 10
  rval:
    value: 9
- op: and
  result:
    value: 11
  lval:
    value: 1
  rval:
    integer: 1
- op: xor
  result:
    value: 12
  lval:
    value: 11
  rval:
    integer: 1
- op: or
  result:
    value: 13
  lval:
    value: 10
  rval:
    value: 12
- op: assign
  destination:
    reference:
      context: 1
      field: 4
  rval:
    value: 13
- op: lookup
  result:
    value: 14
  name:
    string: lengths
- op: indexassign
  destination:
    value: 15
  root:
    value: 14
  arguments:
  - string: segment
  - integer: -1
  rval:
    value: 7
- op: index
  result:
    value: 16
  root:
    value: 14
  arguments:
  - string: segment
  - integer: -1
- op: lookup
  result:
    value: 17
  name:
    string: print
- op: call
  result:
    value: 18
  root:
    value: 17
  arguments:
  - string: 'middle:'
  - value: 16
