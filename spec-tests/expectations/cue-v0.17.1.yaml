version: 1
failures:
  aliases/dual/dynamic-key-in-sibling: cue calls a dynamic field's label alias incomplete outside the field's value (https://cuelang.org/issue/2736)
  aliases/dual/interpolated-key-in-earlier-sibling: cue calls an interpolated field's label alias incomplete outside the field's value (https://cuelang.org/issue/2736)
  aliases/dual/key-of-keyword: cue binds the label alias of `true` to a boolean, and not to the field's name
  aliases/labels/keyword: cue takes `for~` and `if~` for the start of a comprehension, though a keyword may be a label
  aliases/meaning/dynamic-label-not-yet-known: cue reports an error, where it should wait, for the alias of a dynamic field whose label is not yet concrete
  aliases/prefix/dynamic-label: cue refuses `(K=expr)`, which the specification defines (https://cuelang.org/issue/2736)
  aliases/syntax/not-on-embedding: cue accepts an alias after an embedded identifier, and drops it
  experiments/try/words-are-labels: The specification has no keyword try; cue takes a label of that name for the start of a clause, even without the experiment. cue's master of August 2026 passes.
  explicit-open/classic/member-keeps-its-widening: A reference copies the member's value; cue accepts the member, and then refuses the host's field in a copy of it.
  explicit-open/classic/member-of-two-embeddings: A reference copies the member's value; cue accepts the member, and then refuses both of its fields in a copy of it.
  explicit-open/issue-2023/whole-value-opened: 'cue leaves `#B: #A...` open when #A is declared first, though a definition closes again'
  explicit-open/operands/braces-around-a-waiting-selector: cue takes a value in braces for a struct while it is on a cycle, and reports a type error.
  explicit-open/operands/member-that-names-a-wrong-sibling: The operand is bottom; cue does not check its closedness before it selects a member.
  explicit-open/operator/closed-twice-then-opened: cue refuses a field of a closed member when the struct is unified with its own `close` and then opened.
  explicit-open/operator/does-not-repair-embedding: 'cue accepts `{#A, b: 1}...`, though it refuses `(#A & {b: 1})...` and embedding is unification'
  explicit-open/operator/opened-and-closed-choice: cue drops the closedness of a disjunction that is unified with its opened self inside a let.
  grammar/declarations/attribute-name: The grammar has an identifier after the @; cue accepts an attribute without one.
  migration/aliases/dynamic-label: The proposal's table migrates `(K=expr)`, which cue does not parse (https://cuelang.org/issue/2736).
  migration/explicit-open/closed-member-untouched: A migration keeps the meaning; cue fix opens the embedded struct at every depth, and does not close again the member that a definition closed.
  migration/explicit-open/closed-through-the-root: A migration keeps the meaning; after cue fix, cue cannot `close` a migrated struct that it reaches through a let bound to self. cue's master of August 2026 passes.
  migration/explicit-open/definition-declared-twice: A migration keeps the meaning; cue fix opens a lone embedding in a definition, which then admits the fields of the definition's other declarations.
  migration/explicit-open/disjunction: A migration keeps the meaning; after cue fix the embedded alternatives no longer refuse each other's fields, and the choice stays open.
  migration/explicit-open/embedded-let-with-scalar-default: A migration keeps the meaning; after cue fix, the default of an embedded let is taken before the struct is unified.
  migration/explicit-open/scalar: A migration keeps the meaning; cue fix wraps an embedded scalar in __closeAll, which cue then refuses.
  migration/explicit-open/waits-for-its-own-field: cue fix puts a closing call around a struct that waits for its own field, and cue never completes that call
  pattern-aliases/field-alias-beside-value-alias: cue loses a pattern's field alias when the value has an alias too.
  pattern-aliases/no-marker-after-alias: cue accepts a marker after an aliased pattern, which the grammar does not (https://cuelang.org/issue/3716). cue's master of August 2026 passes.
  pattern-aliases/no-optional-marker: cue accepts `?` after a pattern, which the grammar does not (https://cuelang.org/issue/3716). cue's master of August 2026 passes.
  pattern-aliases/no-required-marker: cue accepts `!` after a pattern, which the grammar does not (https://cuelang.org/issue/3716). cue's master of August 2026 passes.
  self/chain-in-inline-unification: cue loses a field reached twice through a let bound to self in an inline unification (https://cuelang.org/issue/4428). cue's master of August 2026 passes.
  self/chain-through-root-in-a-sum: cue loses a field reached twice through a let bound to self, when the second reference is an operand. cue's master of August 2026 passes.
  self/choices-reached-by-two-routes: cue panics on a struct with `self` and two disjunctions that is unified with itself through the root. cue's master of August 2026 passes.
  self/closed-or-opened-in-an-operand: cue gives no answer for a field that is selected from `close(self)`.
  self/let-before-a-call: cue reports a structural cycle when a field that is read through a let bound to self selects from a call of `close`. cue's master of August 2026 passes.
  self/let-in-a-default: cue drops an alternative that reads its own field through a let bound to self. cue's master of August 2026 passes.
  self/let-unified-with-a-choice: cue does not end when a struct with a let bound to self is unified with a disjunction. cue's master of August 2026 passes.
  self/member-of-a-default-beside-repeated-fields: Unification is idempotent; cue reports that 5 conflicts with 5. cue's master of August 2026 passes.
  self/structural-cycle-beside-a-choice: cue overflows its stack on `self & _` in a struct that has a disjunction.
  spec/closedness/braces-inside-embedded-unification: cue lets a closed value in braces admit the other operand's fields, when their unification is embedded.
  spec/closedness/braces-leave-a-member-of-top-open: Braces change nothing; cue closes a member with them that it leaves open without.
  spec/closedness/close-of-a-default: cue's `close` leaves the default of a disjunction open.
  spec/closedness/definition-around-close: cue leaves the structs inside `close` open, though a definition closes at every depth.
  spec/closedness/embedded-sibling-in-braces: cue refuses the field that is embedded, when that field's value is a closed struct in braces.
  spec/closedness/embedding-narrows-its-own-source: The struct makes the field a number, which cannot be embedded in it; cue keeps the alternative that it embedded first.
  spec/closedness/inner-host-widens-only-its-own: A literal that only embeds a definition is closed; cue lets another declaration widen it when the struct around both embeds a definition.
  spec/closedness/list-element-unified-with-top: cue does not close an alternative of a list element when the list is unified with `_` before it enters a definition.
  spec/closedness/member-of-an-operand-keeps-its-refusal: The operand is bottom; cue does not check the closedness of a member that is selected from it.
  spec/closedness/member-of-an-operand-with-no-alternative-left: The operand is bottom; cue does not check the closedness of a member that is selected from it.
  spec/closedness/parentheses-on-a-path-to-a-definition: Braces change nothing; cue leaves a member open when it is selected from a definition in braces.
  spec/closedness/selector-on-a-refused-field: cue does not check the closedness of an expression that it selects from, and gives the field that is not allowed
  spec/comprehensions/guard-after-embedded-let: cue takes a field's default for a guard, and then loses the value that an embedded let gives the field. cue's master of August 2026 passes.
  spec/comprehensions/guard-sees-what-an-embedding-picks: The order of declarations does not matter; cue picks the embedded value by a default that a guard overrides.
  spec/comprehensions/inner-loop-over-a-waiting-source: The source is incomplete; cue takes it for an empty struct when its own loop is the one that waits.
  spec/comprehensions/loop-beside-two-choices: cue leaves the loop variable without a value in a struct that embeds two disjunctions.
  spec/comprehensions/loops-in-reverse-order: The order of declarations does not matter; cue gives this value when each loop follows its source, and refuses this order.
  spec/comprehensions/pattern-from-a-loop-variable: A pattern is any expression; cue mistakes the loop variable for a field that the pattern would match, and refuses it.
  spec/cycles/braces-around-a-waiting-sum: cue takes a value in braces for a struct while it is on a cycle, and reports a type error.
  spec/cycles/one-optional-link-ends-a-cycle: An optional field that is cyclic, and so bottom, does not invalidate its struct; cue reports a structural cycle at the regular field of the ring.
  spec/cycles/recursion-with-a-copy-at-each-level: The cycle must be reported; cue gives no answer.
  spec/cycles/recursive-alternative-under-a-second-copy: A cyclic alternative drops out; cue keeps it when the definition is named a second time.
  spec/cycles/structural-cycle-through-close: cue does not end on a structural cycle that passes through `close`.
  spec/cycles/typed-graph-of-shared-nodes: cue checks a shared node once for each path to it, and gives no answer (https://cuelang.org/issue/4512)
  spec/disjunction/crossed-choices-keep-closedness: Unification distributes over disjunction; cue takes an open alternative for a duplicate of its closed twin, drops it, and is left with none.
  spec/disjunction/default-beside-a-choice-that-holds-it: By rules D1 and U2 the default stands alone; cue takes a second alternative for a default too.
  spec/disjunction/default-differs-in-a-tail-or-pattern: By rules M1 and D1 the default is the marked term; cue takes its neighbour, which differs only in a list's tail or a pattern.
  spec/disjunction/default-differs-in-what-waits: By rules M1 and D1 the default is the marked term; cue takes its neighbour, which differs only in an expression that waits.
  spec/disjunction/embedding-among-five-alternatives: Unification distributes over disjunction; cue loses the alternative that embeds a definition, and is left with none.
  spec/disjunction/generated-alternatives-then-another-choice: Unification distributes over disjunction; cue keeps only the first of the alternatives that one loop body made.
  spec/disjunction/member-of-an-operand-with-a-wrong-last-alternative: The operand is bottom; cue calls a field of its failed member undefined, and the value incomplete.
  spec/disjunction/narrowed-term-beside-plain-terms: By rules U1 and D1 the default remains; cue forgets the default of a term that is narrowed to one value.
  spec/disjunction/narrowed-term-keeps-its-default: By rules U1 and D2 both defaults remain; cue forgets the default of a term that is narrowed to one value.
  spec/disjunction/narrowed-term-written-in-place: By rules U1 and D1 the default remains; cue forgets the default of a term that is narrowed to one value.
  spec/disjunction/operand-alternative-sees-its-host: In a struct that is an operand, cue does not let an embedded alternative refer to a field beside it.
  spec/disjunction/optional-alternatives-then-another-choice: Unification distributes over disjunction; cue loses the alternative whose optional field fits, and is left with none.
  spec/disjunction/repeated-reference-in-crossed-choices: cue does not end when three disjunctions are crossed and an alternative unifies a reference with itself. cue's master of August 2026 passes.
  spec/expressions/file-embeds-a-member-of-a-default: A selector takes the default; cue finds no alternative that holds.
  spec/expressions/selecting-from-and: The specification makes and([a, b]) the same as a & b; cue leaves a selection from its result incomplete.
  spec/lexical/guard-starts-with-a-bound: Any comparison makes a bound, and booleans can be compared; cue refuses a boolean after !=.
  spec/lexical/multiplier-truncates: The specification truncates a fraction that a multiplier leaves; cue refuses the literal.
  spec/lexical/underscore-needs-digit-before: The grammar allows an underscore only between two digits; cue also takes one after a prefix or a point.
  spec/operators/numbers-inside-are-equal-by-value: Elements and fields are compared recursively, and 1 equals 1.0; cue finds them unequal inside a list or struct.
  spec/operators/unfinished-struct-is-no-operand: Only an operand that could become legal is incomplete; cue waits for the members of a struct or a list, which never can.
  spec/scopes/double-underscore-null: The specification lists null among the predeclared types that have a __ form; cue has no __null.
  spec/scopes/let-passes-on-a-conflict: The field is bottom; cue computes with one side of the conflict when the other is a reference.
  spec/structs/dynamic-label-alias: The specification allows an alias inside the parentheses of a dynamic label; cue does not parse it.
  spec/structs/label-forms-outside-the-grammar: The grammar has none of these labels; cue accepts them all.
  spec/structs/required-bottom-fails: The specification makes a struct with a required field that is bottom an error; cue's vet -c=false accepts it, as if it were incomplete.
  spec/structs/required-field-given-twice: cue finds that 5 conflicts with 5, when a reference comes before a required field that has the value twice.
  spec/validators/finalized-inside-a-list: The specification takes a value's defaults before matching it; cue leaves those of a list's elements open.
  spec/validators/recursive-schema: A node with a conjunct that is not cyclic is valid, and the data is one; cue reports a structural cycle when the validator is met a second time.
  spec/values/not-equal-to-a-boolean: Any comparison makes a bound, and booleans can be compared; cue refuses a boolean after !=. cue's master of August 2026 passes.
  spec/values/wide-arithmetic: The specification asks for exact integers of at least 256 bits; cue rounds sums and products to 34 digits.
