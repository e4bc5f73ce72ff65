%YAML 1.1
---
base: &base {x: 0x1F, y: !!str 2}
a: [*base, !odd "é", 1_0]
merged:
  <<: *base
  text: |
    two
    lines
---
a: [1, 2
---
a: *missing
---
a: [.5, ~]
