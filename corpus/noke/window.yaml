format: noke
version: 1
dialect: documented
instructions:
- op: sss
  signal: $rw
  property: 0
  value: Café
- op: ssi
  signal: $rw
  property: 1
  value: 640
- op: sbind
  signal: $rw
  property: 4
  target: draw
- op: sbind
  signal: $rw
  property: 3
  target: quit
- op: slaunch
  signal: $rw
- op: li
  dest: $5
  value: 0
- op: stop
- label: draw
  op: snew
  signal: $6
  type: 1
- op: ssi
  signal: $6
  property: 3
  value: 120
- op: sset
  signal: $6
  property: 5
  value: $5
- op: sbind
  signal: $6
  property: 17
  target: clicked
- op: scopy
  dest: $7
  source: $6
- op: sget
  signal: $7
  property: 3
- op: sset
  signal: $7
  property: 0
  value: $v0
- op: slaunch
  signal: $6
- op: slaunch
  signal: $7
- op: sdel
  signal: $7
- op: jr
  address: $ra
- label: clicked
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
- label: quit
  op: stop
