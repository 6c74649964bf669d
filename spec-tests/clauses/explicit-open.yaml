document:
  title: Eliminate Embedding-Based Struct Opening Semantics
  url: https://cuelang.org/issue/4032
clauses:
  - id: explicit-open.aims
    heading: Objective / Abstract
    statement: The change is meant to make closedness simpler to understand.
    untestable: It states an aim, and no rule.
  - id: explicit-open.classic.extends
    heading: Background
    statement: Without explicitopen, a struct may declare fields that a closed value embedded in it does not.
  - id: explicit-open.classic.recursive
    heading: Background
    statement: Without explicitopen, embedding lets the host add fields at every depth of the embedded value.
  - id: explicit-open.classic.comprehension
    heading: Background
    statement: Without explicitopen, what a comprehension yields is embedded, with the same effect.
  - id: explicit-open.unification-is-strict
    heading: Background
    statement: Unifying with a definition never adds a field to it, under either rule.
  - id: explicit-open.closedness-remains
    heading: Non-goals
    statement: Definitions and `close` still close structs.
  - id: explicit-open.order-unchanged
    heading: Non-goals
    statement: The experiment leaves the order of fields as it was.
  - id: explicit-open.patterns-unchanged
    heading: Non-goals
    statement: Pattern constraints apply, and admit fields, as they did.
  - id: explicit-open.unification-unchanged
    heading: Non-goals
    statement: 'Opening lifts closedness alone: every other constraint of the operand holds.'
  - id: explicit-open.embedding-orders
    heading: Overview / Proposal
    statement: The position of an embedding implies an order of fields.
  - id: explicit-open.embedding-unifies
    heading: Overview / Proposal
    statement: Apart from the order of fields, embedding a value is unifying with it.
  - id: explicit-open.no-implicit-closing
    heading: Overview / Proposal
    statement: An embedding affects the closedness of its host only as unification would.
  - id: explicit-open.opens
    heading: The Postfix `...` Operator
    statement: '`x...` is x, admitting fields that x does not declare.'
  - id: explicit-open.recursive
    heading: The Postfix `...` Operator
    statement: '`x...` opens x at every depth.'
  - id: explicit-open.operand-only
    heading: The Postfix `...` Operator
    statement: '`x...` opens that use of x alone: x itself, and the values unified with it, stay closed.'
  - id: explicit-open.classic.closes-host
    heading: Before (Current Behavior)
    statement: Without explicitopen, embedding a closed value closes the host.
  - id: explicit-open.embedding-is-strict
    heading: After (Proposed Behavior)
    statement: An embedded closed value refuses the host's other fields.
  - id: explicit-open.open-embedding
    heading: After (Proposed Behavior)
    statement: An embedding followed by `...` admits the host's other fields.
  - id: explicit-open.host-stays-open
    heading: After (Proposed Behavior)
    statement: Embedding an opened value does not close the host.
  - id: explicit-open.braces-are-neutral
    heading: After (Proposed Behavior)
    statement: '`a: X` and `a: {X}` mean the same.'
  - id: explicit-open.comprehension-is-strict
    heading: After (Proposed Behavior)
    statement: A closed value that a comprehension yields is enforced like any other.
  - id: explicit-open.persists.let
    heading: Openness Persists Across References
    statement: An opened value stays open when it is reached through a let.
  - id: explicit-open.persists.reference
    heading: Openness Persists Across References
    statement: An opened value stays open when it is reached through a reference to its field.
  - id: explicit-open.ellipsis-is-shallow
    heading: Issue 2023
    statement: A `...` declaration in a definition admits new fields at its own level only.
  - id: explicit-open.definition-recloses
    heading: Issue 2023
    statement: A definition closes again what was opened inside it.
  - id: explicit-open.nested-ellipsis
    heading: Issue 2023
    statement: A definition admits new fields in a nested struct when it opens the embedding and declares `...` in that struct.
  - id: explicit-open.use-site
    heading: Issue 2023
    statement: Opening a definition where it is used admits new fields at every depth.
  - id: explicit-open.any-extension
    heading: New Use Cases Enabled
    statement: An opened definition accepts every extension of that definition.
  - id: explicit-open.structural
    heading: New Use Cases Enabled
    statement: An opened definition accepts any value that conforms to it, however the value was built.
  - id: explicit-open.position-free
    heading: Implementation Simplifications
    statement: Structs unify by the same rules in every position.
  - id: explicit-open.per-file
    heading: Migration Path
    statement: '`@experiment(explicitopen)` turns the new rule on for its own file alone.'
  - id: explicit-open.coexist
    heading: Migration Path
    statement: Files and packages under the old rule and under the new one work together.
  - id: explicit-open.version
    heading: Migration Path
    statement: The experiment exists from some language version on, and a later version turns it on for every file.
  - id: explicit-open.old-versions
    heading: Migration Path
    statement: A module that declares an older language version keeps the old rule.
  - id: explicit-open.check
    heading: Migration Path
    statement: A tool can list the places that the transition would break.
    untestable: It concerns a tool's report, and not the meaning of a program.
  - id: explicit-open.fix.applies
    heading: '`cue fix`'
    statement: Migration applies to a file that could use the experiment and does not yet.
  - id: explicit-open.fix.opens
    heading: '`cue fix`'
    statement: Migration adds `...` to each embedding that relied on the old rule.
  - id: explicit-open.fix.recloses
    heading: '`cue fix`'
    statement: Migration closes again a regular struct that an embedding used to close.
  - id: explicit-open.fix.definition
    heading: '`cue fix`'
    statement: Inside a definition, migration need only add `...`, since the definition closes the result.
  - id: explicit-open.fix.marks
    heading: '`cue fix`'
    statement: Migration marks each file with the experiment's attribute.
  - id: explicit-open.hidden-definition
    heading: '`cue fix`'
    statement: A hidden definition around an opened embedding closes it as classic embedding did.
  - id: explicit-open.close-all
    heading: '`cue fix`'
    statement: '`closeAll(x)` closes x at every depth, as a definition would.'
  - id: explicit-open.well-defined
    heading: '`cue fix`'
    statement: The file in which an embedding is written decides which rule it follows.
  - id: explicit-open.no-open-builtin
    heading: Use builtin
    statement: There is no `open` builtin.
  - id: explicit-open.open-embedding-unaffected
    heading: Backwards Compatibility
    statement: Embedding a value that is not closed means the same under both rules.
  - id: explicit-open.performance
    heading: Performance
    statement: The new rule should be cheaper to evaluate.
    untestable: Speed and memory are no part of a program's meaning.
  - id: explicit-open.tooling
    heading: Tooling
    statement: Formatters and language servers need to learn the operator.
    untestable: It concerns tools, and not the meaning of a program.
