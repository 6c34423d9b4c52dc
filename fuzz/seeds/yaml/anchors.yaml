format: noke
version: 1
dialect: documented
instructions:
- &load {op: li, dest: $5, value: 0o5}
- *load
- label: [one, two]
  op: lstr
  dest: $6
  value: !!str null # a comment
- {op: lstr, dest: $6, value: &unused ~}
- op: stop
