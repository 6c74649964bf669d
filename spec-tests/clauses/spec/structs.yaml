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
    statement: An implementation may refuse to turn a required field that is never defined into data.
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
    untestable: The specification says that no default constraint but a bare ... is implemented.
  - id: spec.patterns.ellipsis
    heading: Pattern and default constraints
    statement: A bare ... in a struct is ..._, and allows any regular field.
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
  - id: spec.attributes.file
    heading: Attributes
    statement: An attribute in the preamble of a file holds for that file alone.
  - id: spec.attributes.package
    heading: Attributes
    statement: Any other attribute at the top of a file belongs to the package, and turns no experiment on.
  - id: spec.attributes.accumulate
    heading: Attributes
    statement: Attributes accumulate under unification, and their meaning is up to whoever reads them.
    untestable: Attributes are not part of a program's data, and no expression can read them.
  - id: spec.aliases.unique
    heading: Aliases
    statement: The name of an alias must be unique in its scope.
  - id: spec.aliases.single
    heading: Aliases
    statement: label~V and label~(V) bind V to the field.
  - id: spec.aliases.dual
    heading: Aliases
    statement: label~(K, V) binds K to the label and V to the field.
  - id: spec.aliases.blank
    heading: Aliases
    statement: _ in the dual form binds nothing.
  - id: spec.aliases.computed
    heading: Aliases
    statement: After a dynamic or an interpolated label, K is the label that it gives, and V the field.
  - id: spec.aliases.matched
    heading: Aliases
    statement: After a pattern, K is each matched label and V each matched field, inside the value only.
  - id: spec.aliases.as-by-name
    heading: Aliases
    statement: An alias is as the name of its field would be, and only self follows the value into a copy.
  - id: spec.aliases.postfix-only
    heading: Aliases
    statement: An alias follows a label, and stands before no label, pattern or value.
  - id: spec.aliases.canonical-form
    heading: Aliases
    statement: The formatter writes ~V as ~(V).
    untestable: It concerns a tool, and not the meaning of a program.
  - id: spec.let.binds
    heading: Let declarations
    statement: let binds a name to an expression within its block, and makes no field.
  - id: spec.let.unique
    heading: Let declarations
    statement: The name of a let must be unique in its scope.
  - id: spec.let.self
    heading: Let declarations
    statement: A let that is bound to self names the value of its struct.
  - id: spec.shorthand.expands
    heading: Shorthand notation for nested structs
    statement: "a: b: v means a: {b: v}, for labels of every kind."
