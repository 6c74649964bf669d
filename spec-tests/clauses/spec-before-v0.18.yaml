# The rules that the specification had up to language v0.17, and has dropped.
document:
  title: The CUE Language Specification, before v0.18
  url: https://github.com/cue-lang/cue/blob/f356f8f46c/doc/ref/spec.md
clauses:
  - id: spec.embedding.closed
    heading: Embedding
    statement: Embedding a closed struct closes the result, which admits the fields of both.
  - id: spec.embedding.identity
    heading: Embedding
    statement: "{ A } is A, for any A."
  - id: spec.definitions.embedding-bypasses
    heading: Definitions and hidden fields
    statement: Embedding a definition lets the struct around it add fields, which only a definition closes.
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
