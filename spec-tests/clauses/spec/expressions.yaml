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
  - id: spec.self.struct
    heading: '`self` (from v0.18.0)'
    statement: self and __self are the innermost struct, also one whose braces are left out.
  - id: spec.self.list
    heading: '`self` (from v0.18.0)'
    statement: Directly inside a list, self is the list.
  - id: spec.self.top
    heading: '`self` (from v0.18.0)'
    statement: Outside every struct and list, self is the top level.
  - id: spec.self.cyclic
    heading: '`self` (from v0.18.0)'
    statement: A field whose value is self contains itself.
  - id: spec.self.redeclared
    heading: '`self` (from v0.18.0)'
    statement: A declaration of the name self hides the predeclared one.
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
  - id: spec.spread.opens
    heading: Spread Operator (`...`)
    statement: x... is x without its closedness, at every depth.
  - id: spec.spread.list
    heading: Spread Operator (`...`)
    statement: x... takes a list too, and opens the structs in it.
  - id: spec.spread.other-values
    heading: Spread Operator (`...`)
    statement: x... is x for a value that is neither struct nor list.
  - id: spec.spread.in-definition
    heading: Spread Operator (`...`)
    statement: A definition closes what a spread in it adds, also for a selector on a value that holds the definition.
  - id: spec.spread.beside-ellipsis
    heading: Spread Operator (`...`)
    statement: An ellipsis beside x... keeps the struct that declares it open.
  - id: spec.calls.arguments
    heading: Calls
    statement: A call takes a function, and arguments that are instances of its parameter types.
  - id: spec.calls.by-value
    heading: Calls
    statement: Arguments are evaluated in order and passed by value, as are results.
    untestable: Evaluation has no side effects, so neither order nor copying can be seen.
