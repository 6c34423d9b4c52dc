opcodes:
  add: 1
  subtract: 2
  multiply: 3
  divide: 4
  pow: 5
  and: 6
  or: 7
  xor: 8
  not: 9
  compare: 10
  assign: 11
  indexassign: 12
  lookup: 32
  fieldlookup: 14
  index: 15
  call: 33
types:
  integer: 1
  float: 2
  string: 3
  value: 4
  reference: 5
