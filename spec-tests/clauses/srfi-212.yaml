document:
  title: 'SRFI 212: Aliases'
  url: https://srfi.schemers.org/srfi-212/
clauses:
  - id: srfi-212.transfers
    heading: Abstract
    statement: An alias definition gives one identifier the binding of another.
  - id: srfi-212.shares-location
    heading: Rationale
    statement: An alias of a variable has no location of its own, so an assignment to the variable shows through it.
  - id: srfi-212.define-copies
    heading: Rationale
    statement: A variable definition, unlike an alias, makes a new location and copies the value.
  - id: srfi-212.assignment
    heading: Examples
    statement: An assignment to an alias changes the aliased variable.
  - id: srfi-212.rebinding
    heading: Examples
    statement: Binding the aliased name again in an inner scope leaves the alias as it was.
  - id: srfi-212.distinct-identifiers
    heading: Examples
    statement: 'An alias and its original remain different identifiers: binding one does not bind the other.'
  - id: srfi-212.later-definition
    heading: Examples
    statement: It is an error for a body to define a name that an earlier alias in the same body referred to.
  - id: srfi-212.auxiliary-syntax
    heading: Examples
    statement: An alias of auxiliary syntax is recognized wherever the original is.
  - id: srfi-212.macros
    heading: Examples
    statement: A macro can use an alias to hand a binding of its own environment to the place where it is used.
  - id: srfi-212.form
    heading: Syntax
    statement: An alias definition has exactly two operands, both identifiers.
  - id: srfi-212.top-level
    heading: Syntax
    statement: An alias definition may stand at the outermost level.
  - id: srfi-212.body
    heading: Syntax
    statement: An alias definition may stand where a body may have definitions, is local to that body, and is no expression.
  - id: srfi-212.variable
    heading: Syntax
    statement: An alias of a variable is bound to the same location.
  - id: srfi-212.pattern-variable
    heading: Syntax
    statement: An alias of a pattern variable is bound to the same pattern variable.
  - id: srfi-212.keyword
    heading: Syntax
    statement: An alias of a keyword is bound to the same syntax.
  - id: srfi-212.syntax-parameter
    heading: Syntax
    statement: An alias of a syntax parameter is bound to the same parameter.
  - id: srfi-212.other-bindings
    heading: Syntax
    statement: An alias shares any other kind of binding too.
  - id: srfi-212.unbound
    heading: Syntax
    statement: It is an error to alias an identifier that has no binding.
  - id: srfi-212.not-portable
    heading: Implementation
    statement: The form cannot be written in portable Scheme.
    untestable: It is a remark about implementations.
