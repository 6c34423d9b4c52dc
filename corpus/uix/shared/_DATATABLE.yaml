# The table that badge.yaml shares. Its strings are listed, since that file refers to them by position.
format: uix
version: 1
types:
- name: UI       # 0
- name: Text     # 1
- name: Color    # 2
- name: String   # 3
- name: Int32    # 4
properties:
- {type: 0, name: Content}
- {type: 1, name: Color}
- {type: 1, name: Content}
constants:
- {type: 3, text: New}
layout:
  strings: [Badge, BadgeQuery, Library, Limit]
