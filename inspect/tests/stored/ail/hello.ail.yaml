format: ail
version: 1
instructions:
- op: lookup
  result:
    value: 0
  name:
    string: print
- op: call
  result:
    value: 1
  root:
    value: 0
  arguments:
  - string: Hello, world!
