# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.
version: 1
document: References (a page of CUE's draft language guide)
without-rules: []
sections:
  Aliases: e8c2a7650c69
  Dynamically selecting fields `a.(x)` `a."\(x)"` `a[x]`: d7af3eb18bad
  Field references: b92fbff58a42
  Let expressions: 1eb82115925d
  References: a1d24416277c
  Selecting fields `a.b` `a."b"`: 1729a175e626
sentences:
  Aliases: df544d 115635 852cc8 1e8705 0fcffc 0ba5ea 5c9388 4382b9 49d926
  Dynamically selecting fields `a.(x)` `a."\(x)"` `a[x]`: 27b27d 354a16 845ce9 81bfb7 a84abd
  Field references: 6b33ac 956be4 ae01a7 4f5c06 21030f
  Let expressions: 2020cf c204df c23cc9 693d9f fb5dad
  References: 3c839d c6b03d d172a3 765710 1ebcf5 1f1e22
  Selecting fields `a.b` `a."b"`: 95d88f 66fc7b 469ead eea3a3 dd6ca5
