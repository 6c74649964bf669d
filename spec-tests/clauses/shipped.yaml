document:
  title: What the cue command and the draft changes to the specification add to the proposals
clauses:
  - id: shipped.alias.parenthesized
    heading: Aliases
    statement: '`label~(X)` is `label~X`.'
  - id: shipped.alias.blank-key
    heading: Aliases
    statement: In `~(K,V)`, `_` may stand for K, and binds nothing.
  - id: shipped.alias.all-blank
    heading: Aliases
    statement: 'An alias must bind something: `~_`, `~(_)` and `~(_,_)` are refused.'
  - id: shipped.alias.interpolated
    heading: Aliases
    statement: An interpolated label takes aliases as a dynamic field does.
  - id: shipped.alias.unused
    heading: Aliases
    statement: A field or value alias that nothing refers to is refused; a label alias need not be used.
  - id: shipped.alias.field-clash
    heading: Aliases
    statement: An alias or let may not share its name with a field of the same block.
  - id: shipped.alias.key-regular
    heading: Aliases
    statement: A label alias has no value on a definition or a hidden field.
  - id: shipped.alias.needs-experiment
    heading: Aliases
    statement: Before aliasv2 is always on, a file without it may not use `~`.
  - id: shipped.let.unused
    heading: Let declarations
    statement: A let declaration that nothing refers to is refused; a let clause of a comprehension need not be used.
  - id: shipped.self.list
    heading: '`self`'
    statement: Directly inside a list, `self` denotes the list.
  - id: shipped.self.cycle
    heading: '`self`'
    statement: A field whose value is `self` is a structural cycle.
  - id: shipped.self.needs-experiment
    heading: '`self`'
    statement: Before aliasv2 is always on, a file without it may use neither the predeclared `self` nor `__self`.
  - id: shipped.spread.primary
    heading: Spread Operator (`...`)
    statement: Postfix `...` applies to a primary expression and gives one.
  - id: shipped.spread.list
    heading: Spread Operator (`...`)
    statement: On a list, `...` opens the elements, and leaves the length as it is.
  - id: shipped.spread.scalar
    heading: Spread Operator (`...`)
    statement: On a value that is neither struct nor list, `...` does nothing.
  - id: shipped.spread.needs-experiment
    heading: Spread Operator (`...`)
    statement: Before explicitopen is always on, a file without it may not use postfix `...`.
  - id: shipped.close-all
    heading: '`__closeAll`'
    statement: '`__closeAll` closes a struct or list literal at every depth.'
  - id: shipped.close-all.other-values
    heading: '`__closeAll`'
    statement: '`__closeAll` does nothing to a value that is neither struct nor list.'
  - id: shipped.close-all.needs-experiment
    heading: '`__closeAll`'
    statement: '`__closeAll` exists only under explicitopen.'
  - id: shipped.reclose
    heading: '`__reclose`'
    statement: '`__reclose` closes a struct literal when a value that the literal embeds with `...` was closed.'
  - id: shipped.reclose.otherwise
    heading: '`__reclose`'
    statement: '`__reclose` does nothing to any other value.'
  - id: shipped.reclose.needs-experiment
    heading: '`__reclose`'
    statement: '`__reclose` exists only under explicitopen.'
  - id: shipped.no-sharing
    heading: Predeclared identifiers
    statement: '`__no_sharing` is a hint to the evaluator, and as a value it is top.'
  - id: shipped.experiment.attribute
    heading: Experiments
    statement: A file turns experiments on with one or more `@experiment` attributes, each with one or more names.
  - id: shipped.experiment.unreleased
    heading: Experiments
    statement: What the documents describe and no release has shipped is refused in an ordinary file.
