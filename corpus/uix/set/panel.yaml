# Half of a set: it imports a type, a property, a method and an alias from button.yaml.
format: uix
version: 1
namespaces:
  b: res://Set!button.uix
exports:
- name: Toggle
  kind: Class
  depth: 2
  base: b:Button
  entries: {initial_evaluates: [start]}
code:
- {label: start, op: COBJ, type: "b:Plain"}
- {op: PGET, property: "b:Button.Caption"}
- {op: DIS}
- {op: PSHT}
- {op: PSHC, constant: Int32(2)}
- {op: MINV, method: "b:Button.Press(Int32)"}
- {op: DIS}
- {op: RETV}
