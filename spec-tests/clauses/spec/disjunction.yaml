document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.disjunction.least-upper-bound
    heading: Disjunction
    statement: a | b admits the instances of a and those of b, and nothing else.
  - id: spec.disjunction.ambiguous
    heading: Disjunction
    statement: A disjunction with several alternatives left and no default is not concrete.
  - id: spec.disjunction.idempotent
    heading: Disjunction
    statement: Equal alternatives count as one.
  - id: spec.disjunction.subsumed
    heading: Disjunction
    statement: The disjunction of a value and one that subsumes it is the more general one.
  - id: spec.disjunction.normalized
    heading: Disjunction
    statement: A disjunction is normalized when none of its alternatives is an instance of another.
  - id: spec.disjunction.bottom
    heading: Disjunction
    statement: A failed alternative drops out, and a disjunction of nothing but failures is bottom.
  - id: spec.disjunction.order
    heading: Disjunction
    statement: Disjunction is commutative and associative.
  - id: spec.disjunction.distributes
    heading: Disjunction
    statement: Unification distributes over disjunction.
  - id: spec.defaults.mark
    heading: Default values
    statement: A starred alternative is the default, and is used when nothing narrows the value (M1, D1).
  - id: spec.defaults.not-concrete
    heading: Default values
    statement: A default need not be concrete, and then it gives no data.
  - id: spec.defaults.unify-one
    heading: Default values
    statement: Unifying with a value that has no default narrows both the value and the default (U1).
  - id: spec.defaults.unify-two
    heading: Default values
    statement: Unifying two values with defaults unifies their defaults (U2).
  - id: spec.defaults.conflict
    heading: Default values
    statement: Defaults that conflict leave the value without a default, and are no error.
  - id: spec.defaults.eliminated
    heading: Default values
    statement: When all its marked alternatives fail, a disjunction counts as unmarked.
  - id: spec.defaults.several
    heading: Default values
    statement: Several alternatives may be marked, and the default is their disjunction.
  - id: spec.defaults.nested-unmarked
    heading: Default values
    statement: An unmarked disjunction keeps the defaults of its terms (D0, D1, D2).
  - id: spec.defaults.marked-keeps
    heading: Default values
    statement: A marked term that has a default keeps just that default (M2).
  - id: spec.defaults.unmarked-loses
    heading: Default values
    statement: In a marked disjunction an unmarked term loses its default (M0, M3).
  - id: spec.defaults.grouping
    heading: Default values
    statement: Consecutive bars make one disjunction, and parentheses make a nested one.
  - id: spec.defaults.resolve
    heading: Default values
    statement: Any operation but unification and disjunction works on the default of its operand.
  - id: spec.defaults.subsumption
    heading: Default values
    statement: One value with a default is an instance of another when both the values and the defaults are.
    untestable: No operator or builtin reports subsumption.
