format: evo
version: 1
members:
- kind: static
  access: private
  name: notify
  parameters:
  - name: count
    type: global.integer
    by_reference: true
  body:
    code:
    - op: ldsftn
      function: global.notify
    - op: wrapsftn
    - op: pop
      type: delegate
    - op: ldnull
    - op: ldvftn
      function: global.object.tostring
    - op: wrapvftn
    - op: pop
      type: delegate
    - op: wrapext
      function: global.beep
    - op: calldlg
    - op: push
      type: u32
      value: 7
    - op: push
      type: u16
      value: 0
    - op: starga
      type: u32
    - op: ret
