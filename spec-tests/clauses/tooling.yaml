document:
  title: The cue command
  url: https://cuelang.org/docs/reference/command/cue-help/
clauses:
  - id: tooling.experiments.per-file
    heading: Per-file Experiments
    statement: An @experiment attribute holds for its own file only.
  - id: tooling.experiments.several
    heading: Per-file Experiments
    statement: Several experiments may be named, in one attribute or in more.
  - id: tooling.versions.preview
    heading: Per-file Experiments
    statement: An experiment is refused in a module whose language version is older than its preview.
  - id: tooling.versions.stable
    heading: Per-file Experiments
    statement: From its stable version on, an experiment is always on, and naming it changes nothing.
  - id: tooling.versions.syntax
    heading: Per-file Experiments
    statement: A module's language version decides the syntax that its files may use.
  - id: tooling.versions.builtins
    heading: Per-file Experiments
    statement: The builtin error exists from language version v0.14.0 on.
  - id: tooling.versions.attribute
    heading: Per-file Experiments
    statement: From v0.18.0 on, @version sets the language version of a file that is in no module.
  - id: tooling.versions.attribute-form
    heading: Per-file Experiments
    statement: '@version stands once, before all but comments, and names a whole version from v0.8.0 to the newest.'
  - id: tooling.versions.attribute-in-module
    heading: Per-file Experiments
    statement: '@version is refused in a module that declares a language version.'
  - id: tooling.structcmp.any-values
    heading: Per-file Experiments
    statement: With structcmp, == and != compare structs, and values of different types.
  - id: tooling.shortcircuit.skips
    heading: Per-file Experiments
    statement: With shortcircuit, false && x is false and true || x is true, even if x fails or is incomplete.
  - id: tooling.shortcircuit.evaluates
    heading: Per-file Experiments
    statement: The left operand is always evaluated, and the right one when the left does not decide.
  - id: tooling.shortcircuit.off
    heading: Per-file Experiments
    statement: Without the experiment, both operands of && and || are always evaluated.
  - id: tooling.try.needs-experiment
    heading: Per-file Experiments
    statement: try, else and otherwise are refused in a file without the try experiment.
  - id: tooling.try.struct-form
    heading: Per-file Experiments
    statement: try { ... } yields its body when every reference marked with ? resolves, and otherwise nothing.
  - id: tooling.try.marker
    heading: Per-file Experiments
    statement: A ? may follow a name, a selector or an index, excuses only that step, and is valid only in a try.
  - id: tooling.try.other-failures
    heading: Per-file Experiments
    statement: try does not hide an error, or a value that exists but is not concrete.
  - id: tooling.try.binding-form
    heading: Per-file Experiments
    statement: try x = e binds x for the later clauses and the body when the marked references in e resolve.
  - id: tooling.try.nested
    heading: Per-file Experiments
    statement: A marked reference belongs to the nearest try around it.
  - id: tooling.try.else
    heading: Per-file Experiments
    statement: else follows a single if or try clause, and is yielded when the body is not.
  - id: tooling.try.otherwise
    heading: Per-file Experiments
    statement: otherwise follows a for clause or several clauses, and is yielded once when no iteration completes.
  - id: tooling.slices.list
    heading: Slices
    statement: l[a:b] is the closed list of the elements from a up to but not including b; a defaults to 0 and b to the length.
  - id: tooling.slices.range
    heading: Slices
    statement: The indices of a slice are integers with 0 <= a <= b <= the length.
  - id: tooling.slices.bytes
    heading: Slices
    statement: Bytes can be sliced, and strings and structs cannot.
  - id: tooling.bottom.error
    heading: Comparison with bottom
    statement: x == _|_ is true when x is an error, != is its opposite, and neither fails.
  - id: tooling.bottom.incomplete
    heading: Comparison with bottom
    statement: A missing field and a bare type also equal bottom, while a default, a choice of values and any sound struct do not.
  - id: tooling.bottom.circular
    heading: Comparison with bottom
    statement: A guard that would add a field because that field is missing has no answer, and is incomplete.
  - id: tooling.evaluation.own-source
    heading: Evaluation
    statement: A comprehension may refine the fields of the value that it goes through, and may not add to them.
  - id: tooling.evaluation.late-fields
    heading: Evaluation
    statement: A reference sees all that comprehensions, embeddings and dynamic fields add to its target, wherever they stand.
  - id: tooling.evaluation.recursion-over-data
    heading: Evaluation
    statement: A struct may use a copy of itself on a part of the data that it was given.
  - id: tooling.evaluation.nested-use
    heading: Evaluation
    statement: A copy of a struct may be given the result of another copy of the same struct.
  - id: tooling.evaluation.loop-order
    heading: Evaluation
    statement: A loop visits a struct's own fields, then dynamic ones and those that references bring, then yielded dynamic ones, then those of a disjunct.
  - id: tooling.evaluation.validator-cycle
    heading: Evaluation
    statement: A check against a schema that needs its own answer for the same data is a cycle.
  - id: tooling.evaluation.no-guessing
    heading: Evaluation
    statement: A default is not tried as the solution of equations on a cycle.
  - id: tooling.evaluation.unsettled-struct
    heading: Evaluation
    statement: No field is selected from a struct that still waits for one of its declarations.
  - id: tooling.evaluation.unchecked-atom
    heading: Evaluation
    statement: An atom that must equal an incomplete expression is incomplete as an operand.
  - id: tooling.evaluation.refused-field
    heading: Evaluation
    statement: A reference to a field that its struct does not admit is an error.
  - id: tooling.evaluation.untyped-index
    heading: Evaluation
    statement: An index that is top is an error, where one of type int or string is incomplete.
  - id: tooling.export.order
    heading: Export
    statement: Each literal keeps the order of its fields, declarations follow one another within a file, and the rest goes by name.
  - id: tooling.export.bytes
    heading: Export
    statement: Bytes are exported to JSON as a string in padded base64.
  - id: tooling.packages.parent-folders
    heading: Packages
    statement: A package takes in the files of the same name in every folder from its own up to the module root.
  - id: tooling.packages.left-out
    heading: Packages
    statement: Files that end in _tool.cue or _test.cue, or start with _ or a dot, are not part of a package.
  - id: tooling.packages.left-out-when-named
    heading: Packages
    statement: A file that ends in _tool.cue or _test.cue is left out even when it is named.
  - id: tooling.packages.no-clause
    heading: Packages
    statement: A file without a package clause is not part of the package in its folder.
  - id: tooling.packages.ambiguous
    heading: Packages
    statement: A folder with several packages is loaded only as path:name.
  - id: tooling.packages.vendored
    heading: Packages
    statement: An import from outside the module is the unification of its folders under cue.mod/gen, pkg and usr.
  - id: tooling.packages.qualifier
    heading: Packages
    statement: path:name picks one package of a folder, the module's root included.
  - id: tooling.packages.major-version
    heading: Packages
    statement: An import path may end in the module's major version.
  - id: tooling.tags.inject
    heading: Injecting values
    statement: -t key=value unifies the string with each field that has @tag(key).
  - id: tooling.tags.type
    heading: Injecting values
    statement: type=int, type=number or type=bool reads the value as that type.
  - id: tooling.tags.shorthand
    heading: Injecting values
    statement: short=a|b lets -t a stand for -t key=a.
  - id: tooling.tags.placement
    heading: Injecting values
    statement: A tag cannot stand in a comprehension, a list or an optional field.
  - id: tooling.build.if
    heading: Injecting files
    statement: A file with @if(expr) is in its package only when the expression, over the given tags with &&, || and !, is true.
  - id: tooling.build.one-if
    heading: Injecting files
    statement: A file has at most one @if, whose expression holds only names and logical operators.
  - id: tooling.build.ignore
    heading: Ignoring files
    statement: A file with @ignore() before its package clause is left out.
  - id: tooling.packages.file-block
    heading: Packages
    statement: A file without a package clause gives no names to other files, and an import hides a field of another file.
  - id: tooling.packages.kept-by-parents
    heading: Packages
    statement: A folder whose files of a package are all left out still has that package, made of the files above it.
  - id: tooling.packages.folder-name
    heading: Packages
    statement: Of several packages in a folder, a relative path picks the one that is named like the folder.
  - id: tooling.packages.neighbours
    heading: Packages
    statement: Every CUE file in the folders of a package must parse, even one that is no part of it.
  - id: tooling.packages.one-place
    heading: Packages
    statement: An import path is found in exactly one place, and only a folder with a CUE file counts.
  - id: tooling.packages.nested-module
    heading: Packages
    statement: A folder with a cue.mod of its own is no part of the module around it.
  - id: tooling.packages.vendored-alone
    heading: Packages
    statement: A vendored package takes no files from the folders above it.
  - id: tooling.module-file.schema
    heading: Modules
    statement: cue.mod/module.cue is plain data, with a closed schema.
  - id: tooling.module-file.dependencies
    heading: Modules
    statement: A dependency has a module path and a full version of its major version.
  - id: tooling.build.main-module
    heading: Injecting files
    statement: Tags reach the @if of every package in the main module, and of none outside it.
  - id: tooling.embed.file
    heading: Embedding
    statement: Under @extern(embed), @embed(file=name) unifies a field with the data of a file beside the source.
  - id: tooling.embed.type
    heading: Embedding
    statement: The extension of an embedded file gives its type, unless type= does; text is a string and binary is bytes.
  - id: tooling.embed.glob
    heading: Embedding
    statement: "@embed(glob=pattern) gives one field for each matching file, and some must match unless allowEmptyGlob is set."
  - id: tooling.embed.declaration
    heading: Embedding
    statement: As a declaration, @embed embeds the data in its struct.
  - id: tooling.embed.extern
    heading: Embedding
    statement: "@embed does nothing without one @extern(embed) before the package clause."
  - id: tooling.embed.confined
    heading: Embedding
    statement: An embedded path is relative and normalized, leads only down, and stays in the module.
