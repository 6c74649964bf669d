# `cue-conform register --update` writes `sections`. Only `without-rules` is kept by hand.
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
