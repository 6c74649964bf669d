document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.builtins.predeclared
    heading: Builtin Functions
    statement: Builtin functions are predeclared, and are called like any other function.
  - id: spec.error.fails
    heading: "`error`"
    statement: error(message) is an error, and takes one string.
  - id: spec.error.in-disjunction
    heading: "`error`"
    statement: An error alternative is ignored while another is valid, and is reported when none is.
  - id: spec.error.interpolation
    heading: "`error`"
    statement: A placeholder that fails in the message of error does not stop it from being an error.
  - id: spec.error.self
    heading: '`error`'
    statement: In braces, the message of error can refer to the value that is being validated, as self.
  - id: spec.error.messages
    heading: "`error`"
    statement: When every alternative fails, all the custom messages are reported.
    untestable: A case never matches the text of a message.
  - id: spec.len.string
    heading: "`len`"
    statement: len of a string is its size in bytes.
  - id: spec.len.bytes
    heading: "`len`"
    statement: len of a byte sequence is its number of bytes.
  - id: spec.len.list
    heading: "`len`"
    statement: len of a list is its length, and the least length if it is open.
  - id: spec.len.struct
    heading: "`len`"
    statement: len of a struct counts its distinct regular fields, and no constraints.
  - id: spec.close.one-level
    heading: "`close`"
    statement: close closes a struct, and not the values inside it.
  - id: spec.close.list
    heading: '`close`'
    statement: close closes a list, and not its elements.
  - id: spec.close-all.every-depth
    heading: '`__closeAll`'
    statement: __closeAll closes a struct at every depth.
  - id: spec.close-all.other-values
    heading: '`__closeAll`'
    statement: __closeAll does nothing to a value that is neither struct nor list.
  - id: spec.reclose.closes
    heading: '`__reclose`'
    statement: __reclose closes a struct literal if a value that it embeds with ... was closed.
  - id: spec.reclose.otherwise
    heading: '`__reclose`'
    statement: __reclose does nothing to any other value.
  - id: spec.and.unifies
    heading: "`and`"
    statement: and unifies the elements of a list, and gives top for an empty one.
  - id: spec.or.disjoins
    heading: "`or`"
    statement: or gives the disjunction of the elements of a list.
  - id: spec.or.empty
    heading: "`or`"
    statement: or of an empty list is bottom.
  - id: spec.division.euclidean
    heading: "`div`, `mod`, `quo` and `rem`"
    statement: div and mod divide so that the remainder is never negative.
  - id: spec.division.truncated
    heading: "`div`, `mod`, `quo` and `rem`"
    statement: quo rounds towards zero, and rem has the sign of the dividend.
  - id: spec.division.operands
    heading: "`div`, `mod`, `quo` and `rem`"
    statement: All four take two integers, and a zero divisor is an error.
