document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.structs.open
    heading: Structs
    statement: An instance of a struct may have more fields, and {} admits every struct.
  - id: spec.structs.unify
    heading: Structs
    statement: Unified structs have the fields of both, and a shared field has both values unified.
  - id: spec.structs.rebind
    heading: Structs
    statement: After unification, references to a field of either operand mean the field of the result.
  - id: spec.structs.bottom-field
    heading: Structs
    statement: A struct with a defined field that is bottom, at any depth, is bottom.
  - id: spec.structs.repeated-label
    heading: Structs
    statement: Fields with the same label in one struct are unified.
  - id: spec.structs.syntax
    heading: Structs
    statement: A struct literal is a series of declarations, and a label is an identifier, a one-line string, or an expression in parentheses or brackets.
  - id: spec.optional.declares
    heading: Field constraints
    statement: A field constraint declares a field without defining it.
  - id: spec.optional.applies
    heading: Field constraints
    statement: The value of a field constraint is unified with the field once that is defined.
  - id: spec.optional.marker-not-name
    heading: Field constraints
    statement: The markers ? and ! are no part of the field's name.
  - id: spec.optional.bottom
    heading: Field constraints
    statement: An optional field that is bottom leaves its struct valid until the field is defined.
  - id: spec.required.bottom
    heading: Field constraints
    statement: A required field that is bottom makes its struct bottom.
  - id: spec.required.must-be-defined
    heading: Field constraints
    statement: A required field that is never defined cannot be turned into data.
  - id: spec.required.order
    heading: Field constraints
    statement: A regular field is more specific than a required one, and that than an optional one.
  - id: spec.dynamic.label
    heading: Dynamic fields
    statement: A label in parentheses is the string that its expression evaluates to.
  - id: spec.dynamic.markers
    heading: Dynamic fields
    statement: A dynamic field may be optional or required.
  - id: spec.patterns.applies
    heading: Pattern and default constraints
    statement: A pattern constraint is unified with every field whose label unifies with the pattern.
  - id: spec.patterns.carried
    heading: Pattern and default constraints
    statement: The result of a unification has the pattern constraints of both operands.
  - id: spec.patterns.default-constraint
    heading: Pattern and default constraints
    statement: ...T in a struct constrains every field that no field or pattern of that struct declares.
    untestable: The specification says that default constraints are not implemented.
  - id: spec.patterns.ellipsis
    heading: Pattern and default constraints
    statement: A bare ... in a struct puts no constraint on other fields.
  - id: spec.labels.interpolated
    heading: Pattern and default constraints
    statement: A string label may be interpolated, and may refer to a label before it in the same sequence.
  - id: spec.attributes.no-effect
    heading: Attributes
    statement: Attributes do not influence evaluation.
  - id: spec.attributes.positions
    heading: Attributes
    statement: An attribute may follow a field, or stand as a declaration of a struct or a file.
  - id: spec.attributes.balanced
    heading: Attributes
    statement: An attribute is @, a name, and a sequence of tokens with balanced brackets in parentheses.
  - id: spec.attributes.no-interpolation
    heading: Attributes
    statement: An attribute may not hold an interpolation.
  - id: spec.attributes.accumulate
    heading: Attributes
    statement: Attributes accumulate under unification, and their meaning is up to whoever reads them.
    untestable: Attributes are not part of a program's data, and no expression can read them.
  - id: spec.aliases.field
    heading: Aliases
    statement: X=label binds X to the field, as an identifier label would.
  - id: spec.aliases.dynamic-field
    heading: Aliases
    statement: X=(label) binds X to the value of the dynamic field.
  - id: spec.aliases.dynamic-label
    heading: Aliases
    statement: (X=expr) binds X to the label that the expression gives.
  - id: spec.aliases.pattern-field
    heading: Aliases
    statement: X=[pattern] binds X, inside the value, to the field that matched.
  - id: spec.aliases.pattern-label
    heading: Aliases
    statement: "[X=pattern] binds X, inside the value, to the label that matched."
  - id: spec.aliases.value
    heading: Aliases
    statement: "label: X=value binds X, inside the value, to that value wherever it is unified."
  - id: spec.aliases.list-element
    heading: Aliases
    statement: An alias before a list element binds it within the list.
    untestable: The specification says that this is not implemented.
  - id: spec.aliases.unique
    heading: Aliases
    statement: The name of an alias must be unique in its scope.
  - id: spec.let.binds
    heading: Let declarations
    statement: let binds a name to an expression within its block, and makes no field.
  - id: spec.let.unique
    heading: Let declarations
    statement: The name of a let must be unique in its scope.
  - id: spec.shorthand.expands
    heading: Shorthand notation for nested structs
    statement: "a: b: v means a: {b: v}, for labels of every kind."
