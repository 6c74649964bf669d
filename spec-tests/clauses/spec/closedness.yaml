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
    statement: A closed struct that declares ... admits every regular field.
  - id: spec.closed.each-operand
    heading: Closed structs
    statement: A unification of closed structs admits a field only if each of them does, so a ... in one does not open another.
  - id: spec.closed.ellipsis-one-level
    heading: Closed structs
    statement: A ... holds for the struct that declares it, and not for the structs inside that.
  - id: spec.closed.other-values
    heading: Closed structs
    statement: close gives back a value that is neither struct nor list.
  - id: spec.embedding.unifies
    heading: Embedding
    statement: An embedded struct is unified with the struct around it.
  - id: spec.embedding.closes-host
    heading: Embedding
    statement: A closed value that is embedded refuses the other fields of the struct around it, even if that declares an ellipsis.
  - id: spec.embedding.closes-by-level
    heading: Embedding
    statement: An embedded value closes the struct around it at just the levels where it is closed itself.
  - id: spec.embedding.spread
    heading: Embedding
    statement: A value that is embedded with postfix ... brings no closedness, at any level.
  - id: spec.embedding.order
    heading: Embedding
    statement: The order of embeddings may be taken for an order of fields.
    untestable: The text allows an order and gives none. The cases of cue's order are in the tier as-cue.
  - id: spec.embedding.scalar
    heading: Embedding
    statement: A struct that embeds a value of another type may have only definitions and hidden fields.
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
  - id: spec.definitions.selected
    heading: Definitions and hidden fields
    statement: A field that is selected from a value which holds a definition is closed too.
  - id: spec.definitions.closes-spread
    heading: Definitions and hidden fields
    statement: A definition closes the fields that a spread inside it adds, as it does its own.
  - id: spec.definitions.early-error
    heading: Definitions and hidden fields
    statement: A definition that can never be used may be reported where it is declared.
