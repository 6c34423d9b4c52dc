# A data type, a query for it, the mapping between them, and an effect.
format: uix
version: 1
exports:
- name: Album
  kind: DataType
  total_symbols: 3
  properties:
  - {name: Title, type: 0}
  - {name: Year, type: 1}
  - {name: Genres, type: 2, elements: 0}
- name: AlbumQuery
  kind: DataQuery
  query: {provider: Library, result: 3}
  properties:
  - {name: Limit, type: 1, default: {int32: 50}, invalidates: true}
  - {name: Artist, type: 0, required: true}
- name: Glow
  kind: Effect
  symbols:
  - {name: Halo, origin: Techniques}
  effect:
    techniques: [technique]
    instance_assignments: [assignment]
    dynamic_elements: [Halo.Color]
    default_element: 0
types:
- name: String                  # 0
- name: Int32                   # 1
- name: List                    # 2
- {owner: self, name: Album}    # 3
- name: ColorElement            # 4
properties:
- {type: 3, name: Title}
- {type: 3, name: Year}
mappings:
- target: 3
  provider: Library
  entries:
  - {source: title, target: null, property: 0, default: {string: Untitled}}
  - {source: year, target: null, property: 1, default: {int32: 1970}}
code:
- {label: technique, op: COBJ, type: 4}
- {op: WSYMP, symbol: 0}
- {op: RET}
- {label: assignment, op: RETV}
