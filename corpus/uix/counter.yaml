# A button that counts its clicks. With values.yaml it has every opcode and operator.
format: uix
version: 1
dependencies:
- {uri: "res://Controls!Button.uix", markup: true}
- uri: assembly://Player/Player
exports:
- name: Counter
  kind: UI
  depth: 2
  base: 0
  entries:
    properties: properties
    locals: locals
    content: content
    initial_evaluates: [arithmetic]
    final_evaluates: [report]
    refresh_groups: [listen]
  listeners: 3
  symbols:
  - {name: Count, origin: Locals}
  - {name: Model, origin: Properties}
  - {name: step, origin: ScopedLocal}
  inheritable:
  - {name: Count, origin: Locals, type: 1}
  total_symbols: 2
  named_content:
  - {name: Badge, code: badge}
  properties:
  - {name: Model, type: 3, constraint: {constraint: 3, use: 3}}
  methods:
  - {name: Next, result: 1, parameters: [1], parameter_names: [by], virtual_id: -1, code: next}
  virtual_methods:
  - {name: Reset, result: 1, virtual_id: 0, thunk: true}
aliases:
- {alias: Plain, owner: 0, target: Button}
types:
- {owner: 0, name: Button}   # 0
- name: Int32                # 1
- name: String               # 2
- name: Command              # 3
- name: Text                 # 4
- {owner: 1, name: Log}      # 5
- name: Boolean              # 6
- name: UI                   # 7
constructors:
- {type: 3, parameters: [2]}
properties:
- {type: 7, name: Properties}    # 0
- {type: 4, name: Content}       # 1
- {type: 3, name: Description}   # 2
- {type: 5, name: Level}         # 3
methods:
- {type: 1, name: ToString}                       # 0
- {type: 5, name: Write, parameters: [2]}         # 1
- {type: 3, name: set_Item, parameters: [2, 2]}   # 2
- {type: 0, virtual_id: 0}                        # 3
events:
- {type: 3, name: Invoked}
constants:
- {type: 2, text: Model}
- {type: 2, text: Click me}
- {type: 1, value: {int32: 1}}
- {type: 2, text: "0"}
code:
- {label: properties, op: JMPD, property: 0, key: 0, target: has_model, line: 3, column: 5}
- {op: PSHC, constant: 1}
- {op: COBP, type: 3, constructor: 0}
- {op: INIT, type: 3}
- {op: PDAD, property: 0, key: 0}
- {label: has_model, op: RETV}
- {label: locals, op: CLIS, count: 3}
- {op: CSTR, type: 1, constant: 3}
- {op: WSYM, symbol: 0, line: 6, column: 5}
- {op: RETV}
- {label: content, op: TYP, type: 4}
- {op: COBJI, type: 4}
- {op: PSHC, constant: 1}
- {op: TYP, type: 4}
- {op: PINII, property: 1, line: 9, column: 11}
- {op: TYP, type: 4}
- {op: INITI}
- {op: RET}
- {label: badge, op: COBJ, type: 4}
- {op: LSYM, symbol: 0}
- {op: CON, to: 2, from: 1}
- {op: PINI, property: 1}
- {op: RET}
- {label: listen, op: LSYM, symbol: 1}
- {op: LIS, listener: 0, kind: event, watched: 0, handler: clicked}
- {op: LISD, listener: 1, kind: symbol, watched: 1, refresh: listen}
- {op: LIS, listener: 2, kind: property, watched: 2, handler: report}
- {op: RETV}
- {label: clicked, op: DBG, breakpoint: 1}
- {op: LSYM, symbol: 0, line: 14, column: 7}
- {op: INC, type: 1}
- {op: WSYMP, symbol: 0}
- {op: PASST, property: 3}
- {op: MINV, method: 0}
- {op: LSYM, symbol: 1}
- {op: PASS, property: 2}
- {op: DIS}
- {op: RETV}
- {label: report, op: LSYM, symbol: 1, line: 18, column: 7}
- {op: ASC, type: 3}
- {op: JMPNP, target: reported}
- {op: PGETP, property: 2}
- {op: MINVAT, method: 1}
- {op: MINVT, method: 1}
- {op: LSYM, symbol: 1}
- {op: PSHC, constant: 0}
- {op: PSHN}
- {op: MINVA, method: 2}
- {op: PSHT}
- {op: MINVP, method: 3}
- {label: reported, op: RETV}
- {label: next, op: LSYM, symbol: 1}
- {op: ISC, type: 3}
- {op: JMPFP, target: decide}
- {op: JMPTP, target: decide}
- {op: NOT, type: 6}
- {label: decide, op: JMPF, target: unchanged}
- {op: PGETT, property: 3}
- {op: VTC, type: 1}
- {op: JMP, target: result}
- {label: unchanged, op: LSYM, symbol: 1}
- {op: PGET, property: 2}
- {op: CON, to: 1, from: 2}
- {label: result, op: CSYM, symbol: 2}
- {op: RET}
- {label: arithmetic, op: LSYM, symbol: 0}
- {op: PSHC, constant: 2}
- {op: ADD, type: 1}
- {op: PSHC, constant: 2}
- {op: SUB, type: 1}
- {op: PSHC, constant: 2}
- {op: MUL, type: 1}
- {op: PSHC, constant: 2}
- {op: DIV, type: 1}
- {op: PSHC, constant: 2}
- {op: MOD, type: 1}
- {op: NEG, type: 1}
- {op: DEC, type: 1}
- {op: WSYM, symbol: 2}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: REQ, type: 1}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: RNE, type: 1}
- {op: AND, type: 6}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: RLT, type: 1}
- {op: ORR, type: 6}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: RGT, type: 1}
- {op: AND, type: 6}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: RLE, type: 1}
- {op: ORR, type: 6}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: RGE, type: 1}
- {op: AND, type: 6}
- {op: LSYM, symbol: 2}
- {op: PSHC, constant: 2}
- {op: RIS, type: 1}
- {op: ORR, type: 6}
- {op: DIS}
- {op: RETV}
