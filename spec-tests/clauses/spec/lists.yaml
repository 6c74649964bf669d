document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.lists.closed
    heading: Lists
    statement: A list without an ellipsis has exactly the elements that it shows.
  - id: spec.lists.elementwise
    heading: Lists
    statement: Lists unify element by element, as nested structs would.
  - id: spec.lists.open
    heading: Lists
    statement: A list that ends in an ellipsis has at least the elements that it shows, and by default no more.
  - id: spec.lists.tail
    heading: Lists
    statement: The value after the ellipsis constrains every element past those shown.
  - id: spec.lists.syntax
    heading: Lists
    statement: A list holds expressions and comprehensions, and an ellipsis only at its end.
  - id: spec.lists.not-structs
    heading: Lists
    statement: A list has no Elem or Tail fields, and a struct with such fields is no list.
