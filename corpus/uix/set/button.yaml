# Half of a set: panel.yaml derives from this file, and reaches it through an alias too.
format: uix
version: 1
exports:
- name: Button
  kind: Class
  entries: {locals: locals}
  listeners: 1
  properties:
  - {name: Caption, type: String}
  methods:
  - {name: Press, result: Int32, parameters: [Int32], parameter_names: [times], virtual_id: -1, code: press}
aliases:
- {alias: Plain, owner: self, target: Button}
code:
- {label: locals, op: CLIS, count: 1}
- {op: RETV}
- {label: press, op: PSHC, constant: Int32(1)}
- {op: RET}
