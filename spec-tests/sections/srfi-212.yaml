# `cue-conform register --update` writes `sections`. Only `without-rules` is kept by hand.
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
