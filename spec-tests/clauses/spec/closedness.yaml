document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.closed.open-by-default
    heading: Closed structs
    statement: A struct that nothing closes admits any further field.
  - id: spec.closed.meaning
    heading: Closed structs
    statement: A closed struct admits only the fields that it declares or that its patterns match.
  - id: spec.closed.hidden-exempt
    heading: Closed structs
    statement: Hidden fields may be added to a closed struct.
  - id: spec.closed.ellipsis
    heading: Closed structs
    statement: A struct declared with ... admits every regular field.
  - id: spec.embedding.unifies
    heading: Embedding
    statement: An embedded struct is unified with the struct around it.
  - id: spec.embedding.closed
    heading: Embedding
    statement: Embedding a closed struct closes the result, which admits the fields of both.
  - id: spec.embedding.scalar
    heading: Embedding
    statement: A struct that embeds a value of another type may have only definitions and hidden fields.
  - id: spec.embedding.identity
    heading: Embedding
    statement: "{ A } is A, for any A."
  - id: spec.embedding.expression
    heading: Embedding
    statement: Any expression may be embedded.
  - id: spec.definitions.kinds
    heading: Definitions and hidden fields
    statement: "An identifier that starts with # or _# makes a definition, one that starts with _ a hidden field, and all other fields are regular."
  - id: spec.definitions.not-emitted
    heading: Definitions and hidden fields
    statement: Definitions and hidden fields are left out of data, and need not be concrete.
  - id: spec.definitions.close
    heading: Definitions and hidden fields
    statement: Referring to a definition closes it at every depth.
  - id: spec.definitions.embedding-bypasses
    heading: Definitions and hidden fields
    statement: Embedding a definition lets the struct around it add fields, which only a definition closes.
  - id: spec.definitions.early-error
    heading: Definitions and hidden fields
    statement: A definition that can never be used may be reported where it is declared.
