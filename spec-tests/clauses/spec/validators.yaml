document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.validators.yield-original
    heading: Builtin Validators
    statement: A validator that succeeds gives the value unchanged, and one that fails gives an error.
  - id: spec.validators.from-functions
    heading: Builtin Validators
    statement: A function that gives a boolean is a validator when its first argument is left out.
  - id: spec.validators.finalized
    heading: Builtin Validators
    statement: matchN and matchIf see the value fully resolved, with its defaults taken.
  - id: spec.matchn.count
    heading: "`matchN`"
    statement: matchN succeeds when the number of schemas that unify with the value satisfies its first argument.
  - id: spec.matchn.incomplete
    heading: "`matchN`"
    statement: A count that more information could still satisfy is incomplete.
  - id: spec.matchif.branches
    heading: "`matchIf`"
    statement: matchIf applies its second schema when the value unifies with the first, and otherwise its third.
