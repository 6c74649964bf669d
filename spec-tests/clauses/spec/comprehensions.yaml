document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.comprehensions.clauses
    heading: Comprehensions
    statement: Clauses nest from left to right, start with for or if, and may be separated by commas.
  - id: spec.comprehensions.bindings
    heading: Comprehensions
    statement: One name is bound to each value; of two, the first is bound to the index or label.
  - id: spec.comprehensions.for-list
    heading: Comprehensions
    statement: for visits the elements of a list after closing it.
  - id: spec.comprehensions.for-struct
    heading: Comprehensions
    statement: for visits the regular fields of a struct that are not optional.
  - id: spec.comprehensions.guard
    heading: Comprehensions
    statement: An if clause ends the current iteration when it is false.
  - id: spec.comprehensions.let
    heading: Comprehensions
    statement: A let clause binds a value for the later clauses and the body.
  - id: spec.comprehensions.list-inserts
    heading: Comprehensions
    statement: In a list, the yielded values stand where the comprehension does, and may be of any type.
  - id: spec.comprehensions.struct-embeds
    heading: Comprehensions
    statement: In a struct, the yielded values are embedded.
