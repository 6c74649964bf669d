document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.cycles.overview
    heading: Cycles
    statement: An implementation must interpret or reject each cycle by the rules of this chapter.
    untestable: It only introduces the rules under it, which have their own clauses.
  - id: spec.cycles.reference
    heading: Reference cycles
    statement: A field that refers to itself, directly or not, should be taken as top.
  - id: spec.cycles.atom
    heading: Expressions that unify an atom with an expression
    statement: An atom unified with an expression is taken as the value, and the expression is checked afterwards.
  - id: spec.cycles.field-values
    heading: Field values
    statement: In r & v, a reference r that leads back to the field is ignored, so all structs on the cycle are equal.
  - id: spec.cycles.disjunction
    heading: Field values
    statement: The same holds for each alternative of a disjunction on a cycle.
  - id: spec.cycles.structural
    heading: Structural cycles
    statement: A field that refers to one of its ancestors, with nothing else to end it, is an error.
  - id: spec.cycles.by-unification
    heading: Structural cycles
    statement: Unifying two values without cycles can make one, which should be detected.
  - id: spec.cycles.evaluation-loop
    heading: Structural cycles
    statement: An expression that needs a new copy of its own struct without end is an error.
  - id: spec.cycles.in-disjunction
    heading: Structural cycles
    statement: A cyclic alternative drops out of a disjunction.
  - id: spec.cycles.non-cyclic-conjunct
    heading: Structural cycles
    statement: A node is valid if one of its conjuncts is not cyclic.
