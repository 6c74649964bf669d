# `cue-conform register --update` writes `sections`. Only `without-rules` is kept by hand.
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
