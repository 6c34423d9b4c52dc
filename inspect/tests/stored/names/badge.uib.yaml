format: uix
version: 1
exports:
- name: Badge
  kind: UI
  depth: 1
  entries:
    content: Badge_cont
- name: BadgeQuery
  kind: DataQuery
  depth: 1
  query:
    provider: Library
    result: String
  properties:
  - name: Limit
    type: Int32
    default:
      int32: 5
code:
- label: Badge_cont
  op: COBJ
  type: Text
- op: CBIN
  type: Color
  value:
    color: "#FF00A7F9"
- op: PINI
  property: Text.Color
  line: 2
  column: 9
- op: PSHC
  constant: "\"New\""
- op: PINI
  property: Text.Content
- op: PINI
  property: UI.Content
- op: RETV
