document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.expressions.incomplete
    heading: Expressions
    statement: An expression whose operands could be legal but are not concrete is incomplete, not wrong.
  - id: spec.operands.forms
    heading: Operands
    statement: An operand is a literal, a name or an expression in parentheses.
  - id: spec.references.copy
    heading: References
    statement: A reference gives a copy of the field's expression, with its inner references bound to the copy.
  - id: spec.primary.chain
    heading: Primary expressions
    statement: Selectors, indices and calls chain from left to right, and bind tighter than any operator.
  - id: spec.primary.trailing-comma
    heading: Primary expressions
    statement: An argument list or an index may end in a comma.
  - id: spec.selectors.field
    heading: Selectors
    statement: x.f is the regular field or definition f of the struct x, and f may be a string.
  - id: spec.selectors.missing
    heading: Selectors
    statement: Selecting a field that does not exist is incomplete.
  - id: spec.selectors.not-struct
    heading: Selectors
    statement: Selecting from a value that is not a struct is an error.
  - id: spec.selectors.default
    heading: Selectors
    statement: A selector works on the default of its operand.
  - id: spec.index.list
    heading: Index expressions
    statement: a[x] is element x of a list, counted from 0, and an index out of range is an error.
  - id: spec.index.open-list
    heading: Index expressions
    statement: Only the elements that an open list shows are in range.
  - id: spec.index.concrete-int
    heading: Index expressions
    statement: The index of a list must be a concrete integer, and only lists and structs can be indexed.
  - id: spec.index.struct
    heading: Index expressions
    statement: a[x] is the regular field of a struct that the string x names.
  - id: spec.index.default
    heading: Index expressions
    statement: An index expression takes the default of both its operands.
  - id: spec.calls.arguments
    heading: Calls
    statement: A call needs a function, and as many arguments as it has parameters, each of the right type.
  - id: spec.calls.by-value
    heading: Calls
    statement: Arguments are evaluated in order and passed by value, as are results.
    untestable: Evaluation has no side effects, so neither order nor copying can be seen.
