format: noke
version: 1
dialect: documented
instructions:
- op: sss
  signal: $rw
  property: 0
  value: Café
  note: window.title
- op: ssi
  signal: $rw
  property: 1
  value: 640
  note: window.width
- op: sbind
  signal: $rw
  property: 4
  target: L003a
  note: window.render
- op: sbind
  signal: $rw
  property: 3
  target: L009e
  note: window.closed
- op: slaunch
  signal: $rw
- op: li
  dest: $5
  value: 0
- op: stop
- label: L003a
  op: snew
  signal: $6
  type: 1
  note: rectangle
- op: ssi
  signal: $6
  property: 3
  value: 120
  note: rectangle.width
- op: sset
  signal: $6
  property: 5
  value: $5
  note: rectangle.background_red
- op: sbind
  signal: $6
  property: 17
  target: L0081
  note: rectangle.left_clicked
- op: scopy
  dest: $7
  source: $6
- op: sget
  signal: $7
  property: 3
  note: rectangle.width
- op: sset
  signal: $7
  property: 0
  value: $v0
  note: rectangle.x
- op: slaunch
  signal: $6
- op: slaunch
  signal: $7
- op: sdel
  signal: $7
- op: jr
  address: $ra
- label: L0081
  op: li
  dest: $5
  value: 255
- op: ssb
  signal: $8
  property: 0
  value: true
- op: ssf
  signal: $8
  property: 1
  value: 0.5
- op: jr
  address: $ra
- label: L009e
  op: stop
