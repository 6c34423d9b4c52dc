format: uix
version: 1
data_table: res://Example!_DataTable.uib
exports:
- name: 0
  kind: UI
  depth: 1
  entries:
    content: Badge_cont
  note: Badge
- name: 1
  kind: DataQuery
  depth: 1
  query:
    provider: 2
    result: 3
  properties:
  - name: 3
    type: 4
    default:
      int32: 5
    note: 'Limit: Int32'
  note: BadgeQuery
code:
- label: Badge_cont
  op: COBJ
  type: 1
  note: Text
- op: CBIN
  type: 2
  value:
    color: "#FFF10DA2"
  note: Color
- op: PINI
  property: 1
  note: Text.Color
  line: 2
  column: 9
- op: PSHC
  constant: 0
  note: "\"New\""
- op: PINI
  property: 2
  note: Text.Content
- op: PINI
  property: 0
  note: UI.Content
- op: RETV
