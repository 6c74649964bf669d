# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.
version: 1
document: 'SRFI 212: Aliases'
without-rules:
- '212: Aliases'
- Status
- Acknowledgements
sections:
  '212: Aliases': 1b7f95ca54b0
  Abstract: 7567ce25c950
  Acknowledgements: 196b1e57060a
  Examples: 8823c6e449d1
  Implementation: 9454f38a9559
  Rationale: dff047bed754
  Specification: e3b0c44298fc
  Status: 1ace0c44126c
  Syntax: 3e6397798e85
sentences:
  '212: Aliases': 1b7f95
  Abstract: 87ade0 8b0a8c
  Acknowledgements: 8d5244 5a69ad 4a38fe fa3ff4 2030ee 6958af 6d5946 9d776c f78721
  Examples: 199b29 cf0c3a e7f40c e5f5a1 0ea603 75bc7a 7f94d9 facb65 c47788 bfd6ce f1fea4 00987a 82e48b d592d3 de7fdf 3ae0fb f62d2a 528b91 3859a6 991f34 f15616 bb71ab
  Implementation: 33dc31 ed6afd 522894 ee1d4c 6be20f
  Rationale: 8ee41f 05d630 ef3ca4 35c70c c50c15 e043bc ee9803 68d166 e98d41 d72668 6ee684 b7fc94 74d2d9 2f0870 60b202 4d50d8
  Specification: ''
  Status: a7691f 934705 88a487 a71b62 380d0b
  Syntax: 986284 4892ab 298b8f 4a4bab fdc6d4 9d6d59
