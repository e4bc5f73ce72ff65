# yaml-language-server: $schema=good.json
%TAG !e! tag:yaml.org,2002:
---
a: [yes, !reference [b, c], !GetAtt x.y, !e!str 0644]
b:
  c: |
    text
  <<: {d: 1:30}
---
