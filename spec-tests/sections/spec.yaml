# `cue-conform register --update` writes `sections`. Only `without-rules` is kept by hand.
version: 1
document: The CUE Language Specification
without-rules:
- Introduction
- An example package
sections:
  Aliases: 70be005130f8
  An example package: 337e547a950f
  Arithmetic operators: 16e5fd543a0d
  Attributes: 7fb9bee51c68
  Blocks: 2b5b2c253759
  Boolean values: 739e761be299
  Bottom and errors: 00dbb6460a28
  Bounds: fb652e16e13d
  Builtin Functions: a79da87f2c74
  Builtin Validators: 1d4e6b75c221
  Bytes: 900a25589e95
  Calls: cab73267cc0d
  Characters: 6597c4351937
  Closed structs: 64faec6ae266
  Commas: 092a5aae344b
  Comments: 90bf3320c731
  Comparison operators: 0d9bd60f9c31
  Comprehension clauses: ffcc90d448d3
  Comprehensions: 0825aede4277
  Cycles: 6f84a574fa69
  Declarations and Scopes: e3b0c44298fc
  Declarations and scope: e7bc1297268d
  Default values: 6a22f6e2de43
  Definitions and hidden fields: 2b7fd87009f7
  Disjunction: ad7075ee86a8
  Dynamic fields: 1600b228cd32
  Embedding: 8f7cb59640b5
  Exported identifiers: 9fb0bbf35df3
  Expressions: 0f423aa15cac
  Expressions that unify an atom with an expression: a863597a3e22
  Field constraints: 9356b7517ba1
  Field declarations: 300b94c599bf
  Field values: c5df40d60305
  Identifiers: c58503b9e506
  Import declarations: 1e8a53f709d9
  Index expressions: e95c6a306661
  Introduction: 0b5075521833
  Keywords: 0d57fc0050ed
  Let declarations: f6ed1ae9d824 b6c0e23fdc47
  Letters and digits: dc65e4860dd1
  Lexical elements: e3b0c44298fc
  Lists: d49c11ddf794
  Logical operators: 049fa293be9d
  Modules and instances: c8696061f33b
  Modules, instances, and packages: 19cd00bc34d4
  Notation: 1b609d170d2b
  'Null': 4162e057d9a3
  Numeric literals: 2ac4cabd771f
  Numeric values: 180d98904987
  Operands: 5addf7182bc4
  Operator precedence: 8b504e00a783
  Operators: d4442c47dcb4
  Operators and punctuation: 0ddc73f9cfea
  Package clause: c4d64087d9a9
  Pattern and default constraints: e258a1f2b7b9
  Preamble: 0eff4d60f318
  Predeclared identifiers: f228775e2562
  Primary expressions: d2f7fc6eb278
  Qualified identifiers: f50011d8fa17
  Reference cycles: 2bd3bdeac665
  References: 9d3fea60b82b
  Selectors: b00ed3703802
  Shorthand notation for nested structs: 794b772d7cf2
  Source code representation: 149ee7e9beb4
  Source file organization: d539d19c25d3
  String and byte sequence literals: a9da0945b08c
  String interpolation: c817d4b761ac
  String operators: e348a5879833
  Strings: 47981706df50
  Structs: a082d221b6e5
  Structural cycles: 845ce3a8aecd
  The CUE Language Specification: e3b0c44298fc
  Tokens: 028c835f88ff
  Top: 1dce8907aceb
  Unification: 3f542b8f3a11
  Uniqueness of identifiers: 71d5f1729a05
  Values: 7e271ca5160d 4ce7843e22dd
  '`and`': d3a85eac0de0
  '`close`': d7b048a53a7b
  '`div`, `mod`, `quo` and `rem`': 6b76672f7774
  '`error`': a55e85c47de5
  '`len`': e8653fd8c008
  '`matchIf`': 933fe9e98cdc
  '`matchN`': 225d61f32930
  '`or`': 50a84b6be101
