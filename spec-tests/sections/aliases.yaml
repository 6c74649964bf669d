# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.
version: 1
document: Postfix Aliases
without-rules:
- 'Proposal: Postfix Aliases'
- Comparison between Current and Proposed Syntax
sections:
  Advantages for Query Syntax: 11ba8cd3fc02
  Alternative Syntax for Aliases: 41cacd73788b
  Alternatives Considered: f619438d279f
  Background: 3d5d97036719
  Comparison between Current and Proposed Syntax: 34ff7b897ba5
  Comprehension Example: 9f195eddb59c
  Detailed Design and Justification: e3b0c44298fc
  Dot Notation Integration: 857f8ae529de
  Field Alias Example: 15e4a21af036
  Introduction of `self`: ca3c6943afe7
  List Element Aliases: adb628051101
  Objective / Abstract: 157e045c9a93
  Pattern Constraint Example: d9501beb3caf
  Perceived meaning of `=`: ba018b85673f
  Position of Alias: 4a6691f4fe1d
  Proposal: e3b0c44298fc
  'Proposal: Postfix Aliases': 00d187c9c468
  Regular Expressions in Pattern Constraints: 1879ef3545ec
  Syntax: 23d02b71cb62
  Transitioning: 1e685a7e025a
  Usage of `self`: 14b5d7048ed6
  Validator Example: d156d1400cd8
  Value Alias Example: 510a231d0e14
sentences:
  Advantages for Query Syntax: cb3721 97b330 ccd265 ea2de2 6ae6ed 60f55e 347aad d9977b ad1fff 3c2392 c29bd9 50a2db a807ad ad1fff 7950ed c29bd9 f1b901 f61a22 d5fe56 e5a0e5 520c90 eb7193 3d146c cbfa4a 74057d 7d70c1 60f55e f9b43b 617ffb ad1fff 3c2392 c29bd9 f1b901 a98ee5
  Alternative Syntax for Aliases: 63d5de d08d4a 3fb7a0 60f55e 4fd1cd f1b901 8f7cc7 5a087b 37307c 1a5d65 9e7c25 30a606 0b2dda 60f55e 2163c8 76fd54 105183 393bee d10b36 f1b901 f30f26 60f55e bbe7c0 f1b901 5f0c6c 652744 60f55e 0e8e34 08ff6e 30f0ab d10b36 f1b901 ab17e0 c59fcb
  Alternatives Considered: 70da69 02d3d6 cabe72 3a086b 551d1c f6b4c7
  Background: eb2247 3bb2ad 3feb31 8f5eee fbbfc7 8d2229 50c9da 4d56b7 f076ab 8d2b6d 252398 36bf8c edb5a8 cb4910 97015b 2872b5
  Comparison between Current and Proposed Syntax: 34ff7b
  Comprehension Example: 189aef 60f55e 3d0f4c 4964f8 c19608 d10b36 d10b36 3fe0a3 f1b901 d6cf0f da32c7
  Detailed Design and Justification: ''
  Dot Notation Integration: 4a5a14 1350f3 da9523 1c6eeb
  Field Alias Example: 60f55e a00e1d 2e67d5 f09d29 c095a4 e3760b d10b36 298ef8 da3f96 dc5e1b c095a4 3ec319 d10b36 8292e1 1cebf8 985b3d 6c51db f1b901
  Introduction of `self`: 16af11 7a3dd2 a3492b d34c94 37262e 5699b4 11da53 44cb99 2681e0
  List Element Aliases: bd62a0 2efda3 706b35 b7ce08 81d696 4d2931 b149c4 7724b7
  Objective / Abstract: c81a13 2045a2
  Pattern Constraint Example: 60f55e a00e1d f8f79e 4da0d9 4efef1 d10b36 298ef8 6b993b 4da0d9 4efef1 d10b36 f1b901 fb1e12 4012a1 6ff711 c07dd6 ab9760 e3767e 154b8a fbab87 f50b00 0bb587 704fca
  Perceived meaning of `=`: 5285df f8f456 874435 80664b d9e2d9 df9fc8
  Position of Alias: c2df1a bd87ad 9b0ae4
  Proposal: ''
  'Proposal: Postfix Aliases': 00d187
  Regular Expressions in Pattern Constraints: 177002 d7b34b
  Syntax: 1bf757 8ecf62 21efdf 9008c5 30d69b 1303ff 705cdf b34ca2 f1b901 3677e0 21efdf ebba09 34d8b1 5a1efa aa2a7c 495f4e f1b901 83c771 b41c4a 652744 60f55e 38ed2a 089eab 65661a 6b6a6b 602aa1 485b7d 123476 f1b901 88412e 117b7c
  Transitioning: d346bd 47f3de 3a6b51 94a642 a2c82f
  Usage of `self`: 7a22ab 805033 f1b901 d4e54c 3d0f4c 4d3f9b d10b36 f1b901 0e33af ea0829
  Validator Example: 14a418 5c38c8 60f55e 2c67d3 2f5c8b cae526 f1b901 56ce23
  Value Alias Example: 60f55e 0c20ca e80387 2b145d a00e1d 936388 707f0a d10b36 298ef8 5d8ccb 940dcc 707f0a d3cf95 aacb62 d10b36 f1b901 6b4209
