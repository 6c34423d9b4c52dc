# Without its table, neither the default nor the inline blob has a known size.
format: uix
version: 1
data_table: res://Example!_DataTable.uib
exports:
- {name: 0, kind: UI, entries: {content: content}}
- name: 1
  kind: DataQuery
  query: {provider: 2, result: 3}
  properties:
  - {name: 3, type: 4, default: {int32: 5}}
code:
- {label: content, op: COBJ, type: 1}
- {op: CBIN, type: 2, value: {color: "#FF00A7F9"}}
- {op: PINI, property: 1, line: 2, column: 9}
- {op: PSHC, constant: 0}
- {op: PINI, property: 2}
- {op: PINI, property: 0}
- {op: RETV}
