document:
  title: Postfix Aliases
  url: https://cuelang.org/issue/4014
clauses:
  - id: aliases.aims
    heading: Objective / Abstract
    statement: The new syntax is meant to be simpler to learn and to fit with queries.
    untestable: It states an aim, and no rule.
  - id: aliases.prefix.field
    heading: Background
    statement: 'Without aliasv2, `F=label: value` names the field.'
  - id: aliases.prefix.dynamic-field
    heading: Background
    statement: 'Without aliasv2, `F=(expr): value` names the dynamic field.'
  - id: aliases.prefix.dynamic-label
    heading: Background
    statement: 'Without aliasv2, `(K=expr): value` names the computed label.'
  - id: aliases.prefix.pattern-field
    heading: Background
    statement: 'Without aliasv2, `F=[expr]: value` names each matched field.'
  - id: aliases.prefix.pattern-label
    heading: Background
    statement: 'Without aliasv2, `[K=expr]: value` names each matched label.'
  - id: aliases.prefix.value
    heading: Background
    statement: 'Without aliasv2, `label: V=value` names the value, wherever it is unified.'
  - id: aliases.prefix.regex-space
    heading: Background
    statement: A prefix label alias needs a space before `=~`, or the two equals signs read as one token.
  - id: aliases.field
    heading: Alternative Syntax for Aliases
    statement: '`label~X: value` binds X to the field.'
  - id: aliases.replaces-prefix
    heading: Alternative Syntax for Aliases
    statement: A file that uses the postfix syntax may use none of the prefix forms.
  - id: aliases.scoping-unchanged
    heading: Alternative Syntax for Aliases
    statement: 'A postfix alias is scoped as a prefix alias was: lexically, by block, and by file at the top level.'
  - id: aliases.unique
    heading: Alternative Syntax for Aliases
    statement: An alias name is declared at most once in a block.
  - id: aliases.name-stays-bound
    heading: Alternative Syntax for Aliases
    statement: An aliased identifier label still binds its own name too.
  - id: aliases.field-not-value
    heading: Alternative Syntax for Aliases
    statement: A field alias denotes the field where it is declared, and not a value that the field is later unified into.
  - id: aliases.all-constraints
    heading: Alternative Syntax for Aliases
    statement: A field alias sees everything that any declaration contributes to the field.
  - id: aliases.recursive
    heading: Alternative Syntax for Aliases
    statement: A field alias can name the field from inside it, to make a recursive type.
  - id: aliases.dual.key
    heading: Alternative Syntax for Aliases
    statement: In `label~(K,V)`, K is the field's name as a string.
  - id: aliases.dual.field
    heading: Alternative Syntax for Aliases
    statement: In `label~(K,V)`, V is what `label~V` would bind.
  - id: aliases.scope.field
    heading: Alternative Syntax for Aliases
    statement: The aliases of a fixed or dynamic field are visible throughout the block that declares the field, and not outside it.
  - id: aliases.scope.pattern
    heading: Alternative Syntax for Aliases
    statement: The aliases of a pattern constraint are visible in its value alone.
  - id: aliases.self.block
    heading: Introduction of `self`
    statement: '`self` denotes the innermost enclosing `{}` block.'
  - id: aliases.self.file
    heading: Introduction of `self`
    statement: Outside every block, `self` denotes the top level of the package.
  - id: aliases.self.elided
    heading: Introduction of `self`
    statement: 'The blocks that `a: b: value` leaves out count as blocks for `self`.'
  - id: aliases.self.let
    heading: Introduction of `self`
    statement: In `let x = self`, `self` is the block that declares the let, wherever x is used.
  - id: aliases.self.predeclared
    heading: Introduction of `self`
    statement: '`self` is a predeclared identifier, so a declaration of that name hides it.'
  - id: aliases.self.unshadowable
    heading: Introduction of `self`
    statement: '`__self` means what `self` means, and nothing can hide it.'
  - id: aliases.field-example
    heading: Field Alias Example
    statement: Selecting through a field alias gives the declaring field's own member, whatever a copy sets it to.
  - id: aliases.self.value
    heading: Value Alias Example
    statement: '`self`, directly or through a let, follows the value into whatever it is unified with.'
  - id: aliases.must
    heading: Validator Example
    statement: '`must(e)` is a validator: it holds when e is neither an error nor false.'
  - id: aliases.must.waits
    heading: Validator Example
    statement: '`must(e)` is undecided for as long as e is incomplete.'
  - id: aliases.must.braces
    heading: Validator Example
    statement: A validator reaches the value that it checks through `self` only from inside a block of its own.
  - id: aliases.self.embedded
    heading: Comprehension Example
    statement: In an embedded struct, `self` denotes the value that the struct is embedded in.
  - id: aliases.self.comprehension
    heading: Comprehension Example
    statement: In the body of a comprehension, `self` denotes the value that the body is unified into.
  - id: aliases.table.field
    heading: Pattern Constraint Example
    statement: '`label~X` takes the place of `F=label`.'
  - id: aliases.table.dynamic-field
    heading: Pattern Constraint Example
    statement: '`(expr)~X` binds X to the field that has the computed label.'
  - id: aliases.table.dynamic-label
    heading: Pattern Constraint Example
    statement: '`(expr)~(K,V)` binds K to the computed label.'
  - id: aliases.table.pattern-field
    heading: Pattern Constraint Example
    statement: '`[expr]~X` binds X to each matched field in turn.'
  - id: aliases.table.pattern-label
    heading: Pattern Constraint Example
    statement: '`[expr]~(K,V)` binds K to each matched label in turn.'
  - id: aliases.table.value
    heading: Pattern Constraint Example
    statement: '`label: {let V = self, value}` takes the place of `label: V=value`.'
  - id: aliases.value-on-any-field
    heading: Pattern Constraint Example
    statement: '`let V = self` names the value of a dynamic field or a pattern constraint as well.'
  - id: aliases.blank
    heading: Pattern Constraint Example
    statement: In `~(K,V)`, `_` may stand for V, and binds nothing.
  - id: aliases.self.root
    heading: Usage of `self`
    statement: A let bound to `self` at the top of a file reaches the root from any depth.
  - id: aliases.syntax.labels
    heading: Syntax
    statement: An alias may follow an identifier, a quoted label, a parenthesized label or a pattern.
  - id: aliases.syntax.identifier
    heading: Syntax
    statement: A label takes one `~`, and what the `~` introduces are identifiers.
  - id: aliases.syntax.optional
    heading: Syntax
    statement: On an optional field, the alias stands between the name and the `?`.
  - id: aliases.syntax.required
    heading: Syntax
    statement: On a required field, the alias stands between the name and the `!`.
  - id: aliases.syntax.pattern
    heading: Syntax
    statement: On a pattern constraint, either form of alias follows the closing bracket.
  - id: aliases.syntax.pattern-unmarked
    heading: Syntax
    statement: A pattern constraint takes neither `?` nor `!`.
  - id: aliases.syntax.chain
    heading: Syntax
    statement: 'Each label of `a: b: value` may have an alias of its own.'
  - id: aliases.syntax.label-only
    heading: Syntax
    statement: 'An alias follows a label and nothing else: no value, embedding or list element takes one.'
  - id: aliases.scope.value
    heading: Perceived meaning of `=`
    statement: An alias is visible inside the value of its field, at any depth.
  - id: aliases.postfix-only
    heading: Position of Alias
    statement: In `a~b`, the field is a and the alias is b.
  - id: aliases.dotted
    heading: Dot Notation Integration
    statement: 'A dotted label, `a.b.c: value`, declares nested fields.'
  - id: aliases.dotted.aliases
    heading: Dot Notation Integration
    statement: 'Each part of a dotted label may have an alias: `a~A.b~B: value`.'
  - id: aliases.query.loops
    heading: Advantages for Query Syntax
    statement: A query path in a `for` clause yields what the corresponding nested loops yield.
  - id: aliases.query.star
    heading: Advantages for Query Syntax
    statement: The step `.*` ranges over every element of a struct or list.
  - id: aliases.query.pattern
    heading: Advantages for Query Syntax
    statement: The step `.[pattern]` ranges over the elements whose label matches.
  - id: aliases.query.aliases
    heading: Advantages for Query Syntax
    statement: '`~X` or `~(K,V)` after any step binds the element that the step reached, and its label.'
  - id: aliases.query.downstream
    heading: Advantages for Query Syntax
    statement: The aliases of a step are visible in the later steps and in the body.
  - id: aliases.regex
    heading: Regular Expressions in Pattern Constraints
    statement: '`[=~"re"]~X` is read correctly with no space in it.'
  - id: aliases.list-element
    heading: List Element Aliases
    statement: The postfix syntax has no alias for a list element.
  - id: aliases.fix
    heading: Transitioning
    statement: Migration rewrites each prefix alias to the postfix syntax, and keeps the meaning.
  - id: aliases.fix.value
    heading: Transitioning
    statement: Migration turns a value alias into a let bound to `self`, or to `__self` where `self` is hidden.
  - id: aliases.version
    heading: Transitioning
    statement: The module's language version decides which alias syntax its files may use.
  - id: aliases.transition
    heading: Transitioning
    statement: For a time both syntaxes are supported, each in files of its own.
  - id: aliases.rejected
    heading: Alternatives Considered
    statement: A bare `~` does not stand for `self`, and a reference to an alias takes no `~`.
