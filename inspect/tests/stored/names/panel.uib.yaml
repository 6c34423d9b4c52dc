format: uix
version: 1
namespaces:
  button: res://Set!button.uix
exports:
- name: Toggle
  kind: Class
  depth: 2
  base: button:Button
  entries:
    initial_evaluates:
    - Toggle_evali_0
code:
- label: Toggle_evali_0
  op: COBJ
  type: button:Plain
- op: PGET
  property: button:Button.Caption
- op: DIS
- op: PSHT
- op: PSHC
  constant: Int32(2)
- op: MINV
  method: button:Button.Press(Int32)
- op: DIS
- op: RETV
