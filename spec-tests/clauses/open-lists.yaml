document:
  title: Open lists and closed literals
  url: https://github.com/cue-lang/cue/discussions/4500
clauses:
  - id: open-lists.aims
    heading: Objective
    statement: Lists are meant to be closed where structs are, so that exported data unifies with its source.
    untestable: It states an aim, and no rule.
  - id: open-lists.classic
    heading: Background
    statement: Without openlists, a list literal with no ellipsis has a fixed length.
  - id: open-lists.round-trip
    heading: Background
    statement: With openlists, a program unifies with its own exported lists.
  - id: open-lists.merge
    heading: Overview
    statement: Lists of different lengths merge position by position, and so do the structs in them.
  - id: open-lists.literal
    heading: Open lists
    statement: A list literal outside a definition may gain elements.
  - id: open-lists.definition
    heading: Open lists
    statement: A definition closes its lists, and the structs in them, at every depth.
  - id: open-lists.definition-carried
    heading: Open lists
    statement: A reference to a definition carries the closedness of its lists.
  - id: open-lists.ellipsis
    heading: Open lists
    statement: A trailing ellipsis keeps a list open and constrains the further elements, in a definition or not.
  - id: open-lists.ellipsis-in-definition
    heading: Open lists
    statement: A list with an ellipsis that meets another list in the same definition leaves the result open.
  - id: open-lists.close
    heading: Open lists
    statement: close stops a list from growing, and leaves its elements open.
  - id: open-lists.builtin
    heading: Open lists
    statement: A list that a builtin gives is open, if the calling file has the experiment.
  - id: open-lists.observe
    heading: Open lists
    statement: len, == and export see the elements that a list has, whether or not it may grow.
  - id: open-lists.closed-list
    heading: Closed literals
    statement: '#[...] has a final length: a longer list conflicts with it, and an index past its end is an error.'
  - id: open-lists.closed-list.one-level
    heading: Closed literals
    statement: '#[...] does not close its elements.'
  - id: open-lists.closed-list.no-ellipsis
    heading: Closed literals
    statement: '#[...] cannot end in an ellipsis.'
  - id: open-lists.closed-struct
    heading: Closed literals
    statement: '#{...} admits only the fields that it declares, and does not close their values.'
  - id: open-lists.closed-struct.admits
    heading: Closed literals
    statement: 'An ellipsis opens #{...}, and its embeddings add to what it admits.'
  - id: open-lists.closed-struct.in-definition
    heading: Closed literals
    statement: 'The fields of #{...} keep the closedness of a definition around it.'
  - id: open-lists.closed.comprehension
    heading: Closed literals
    statement: Both closed literals may hold comprehensions, and stand in definitions.
  - id: open-lists.closed.alternatives
    heading: Closed literals
    statement: 'Two values that differ only in the prefix # are two alternatives.'
  - id: open-lists.syntax.adjacent
    heading: Syntax
    statement: 'ClosedLiteral: # and a list or struct literal, with nothing between them.'
  - id: open-lists.syntax.hash-index
    heading: Syntax
    statement: '#[ always starts a closed list, so a definition named # is indexed as (#)[i].'
  - id: open-lists.syntax.double-hash
    heading: Syntax
    statement: '##[ and ##{ are invalid.'
  - id: open-lists.schema-adds
    heading: Why one level
    statement: A schema may add fields to the elements of a closed list.
  - id: open-lists.per-file
    heading: The experiment
    statement: Only a file with @experiment(openlists) has open lists and closed literals.
  - id: open-lists.version
    heading: The experiment
    statement: The experiment exists from language v0.18.0.
  - id: open-lists.follows-file
    heading: The experiment
    statement: A list is open or closed by the file that made it, wherever it is used.
  - id: open-lists.fix.literals
    heading: Migration
    statement: Migration makes each list literal without an ellipsis a closed one.
  - id: open-lists.fix.results
    heading: Migration
    statement: Migration puts close around slices, and around calls of builtins that give a list.
  - id: open-lists.fix.hash-index
    heading: Migration
    statement: 'Migration puts parentheses around a definition named # that is indexed or sliced.'
  - id: open-lists.selected
    heading: Migration
    statement: A list that is selected through a field which holds a definition stays closed.
  - id: open-lists.ambiguous
    heading: Compatibility
    statement: Alternatives that only their length told apart may both survive.
  - id: open-lists.index
    heading: Compatibility
    statement: An index past the end of an open list is incomplete.
  - id: open-lists.hash-index-before
    heading: Compatibility
    statement: 'Without openlists, #[i] indexes a definition named #.'
