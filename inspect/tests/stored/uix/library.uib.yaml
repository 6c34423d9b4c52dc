format: uix
version: 1
exports:
- name: Album
  kind: DataType
  depth: 1
  total_symbols: 3
  properties:
  - name: Title
    type: 0
    note: String
  - name: Year
    type: 1
    note: Int32
  - name: Genres
    type: 2
    elements: 0
    note: List
- name: AlbumQuery
  kind: DataQuery
  depth: 1
  query:
    provider: Library
    result: 3
  properties:
  - name: Limit
    type: 1
    default:
      int32: 50
    invalidates: true
    note: Int32
  - name: Artist
    type: 0
    required: true
    note: String
- name: Glow
  kind: Effect
  depth: 1
  symbols:
  - name: Halo
    origin: Techniques
  effect:
    techniques:
    - Glow_tech_0
    instance_assignments:
    - Glow_inst_0
    dynamic_elements:
    - Halo.Color
    default_element: 0
types:
- name: String
  note: "0 is String"
- name: Int32
  note: "1 is Int32"
- name: List
  note: "2 is List"
- owner: self
  name: Album
  note: "3 is Album"
- name: ColorElement
  note: "4 is ColorElement"
properties:
- type: 3
  name: Title
  note: "0 is Album.Title"
- type: 3
  name: Year
  note: "1 is Album.Year"
mappings:
- target: 3
  provider: Library
  entries:
  - source: title
    target: null
    property: 0
    default:
      string: Untitled
    note: Album.Title
  - source: year
    target: null
    property: 1
    default:
      int32: 1970
    note: Album.Year
  note: Album
code:
- label: Glow_tech_0
  op: COBJ
  type: 4
  note: ColorElement
- op: WSYMP
  symbol: 0
  note: Halo
- op: RET
- label: Glow_inst_0
  op: RETV
