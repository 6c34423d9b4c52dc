format: uix
version: 1
exports:
- name: Album
  kind: DataType
  depth: 1
  total_symbols: 3
  properties:
  - name: Title
    type: String
  - name: Year
    type: Int32
  - name: Genres
    type: List
    elements: String
- name: AlbumQuery
  kind: DataQuery
  depth: 1
  query:
    provider: Library
    result: me:Album
  properties:
  - name: Limit
    type: Int32
    default:
      int32: 50
    invalidates: true
  - name: Artist
    type: String
    required: true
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
    default_element: Halo
mappings:
- target: me:Album
  provider: Library
  entries:
  - source: title
    target: null
    property: me:Album.Title
    default:
      string: Untitled
  - source: year
    target: null
    property: me:Album.Year
    default:
      int32: 1970
code:
- label: Glow_tech_0
  op: COBJ
  type: ColorElement
- op: WSYMP
  symbol: Halo
- op: RET
- label: Glow_inst_0
  op: RETV
