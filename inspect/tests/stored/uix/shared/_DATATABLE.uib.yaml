format: uix
version: 1
types:
- name: UI
  note: "0 is UI"
- name: Text
  note: "1 is Text"
- name: Color
  note: "2 is Color"
- name: String
  note: "3 is String"
- name: Int32
  note: "4 is Int32"
properties:
- type: 0
  name: Content
  note: "0 is UI.Content"
- type: 1
  name: Color
  note: "1 is Text.Color"
- type: 1
  name: Content
  note: "2 is Text.Content"
constants:
- type: 3
  text: New
  note: "0 is \"New\""
layout:
  strings:
  - Badge
  - BadgeQuery
  - Library
  - Limit
  - UI
  - Text
  - Color
  - String
  - Int32
  - Content
  - New
