# The productions of the grammar. Their cases show each form, and the near misses that a parser must refuse.
document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.grammar.identifier
    heading: Identifiers
    statement: 'identifier, with letter and the digits: letters and digits, after an optional # or _#.'
  - id: spec.grammar.decimal-lit
    heading: Numeric literals
    statement: 'decimal_lit and decimals: digits, with single underscores between them.'
  - id: spec.grammar.based-lit
    heading: Numeric literals
    statement: 'binary_lit, octal_lit and hex_lit: a prefix, and digits of that base.'
  - id: spec.grammar.si-lit
    heading: Numeric literals
    statement: 'si_lit and multiplier: a number with no exponent, and one of five letters with an optional i.'
  - id: spec.grammar.float-lit
    heading: Numeric literals
    statement: 'float_lit and exponent: a number with a point, an exponent or both.'
  - id: spec.grammar.escaped-char
    heading: String and byte sequence literals
    statement: 'escaped_char: the escape delimiter, and one of a fixed set of characters.'
  - id: spec.grammar.byte-value
    heading: String and byte sequence literals
    statement: 'byte_value: three octal digits, or x and two hexadecimal ones, in bytes only.'
  - id: spec.grammar.unicode-value
    heading: String and byte sequence literals
    statement: 'unicode_value: a character, an escaped one, or u with four digits or U with eight.'
  - id: spec.grammar.escaped-newline
    heading: String and byte sequence literals
    statement: 'escaped_newline: the escape delimiter and a line end, in a multiline literal only.'
  - id: spec.grammar.interpolation
    heading: String and byte sequence literals
    statement: 'interpolation: the escape delimiter, and one expression in parentheses.'
  - id: spec.grammar.string-lit
    heading: String and byte sequence literals
    statement: 'string_lit: a literal of any kind, with as many hashes after it as before.'
  - id: spec.grammar.simple-lit
    heading: String and byte sequence literals
    statement: 'simple_string_lit and simple_bytes_lit: one line between equal quotes.'
  - id: spec.grammar.multiline-lit
    heading: String and byte sequence literals
    statement: 'multiline_string_lit and multiline_bytes_lit: whole lines between triple quotes.'
  - id: spec.grammar.bottom-lit
    heading: Bottom and errors
    statement: 'bottom_lit: the one token _|_.'
  - id: spec.grammar.struct-lit
    heading: Structs
    statement: 'StructLit and Declaration: braces around declarations that each end in a comma.'
  - id: spec.grammar.ellipsis
    heading: Structs
    statement: 'Ellipsis: three dots and an optional expression, as a declaration or a last element.'
  - id: spec.grammar.embedding
    heading: Structs
    statement: 'Embedding: an expression or a comprehension.'
  - id: spec.grammar.field
    heading: Structs
    statement: 'Field: one or more labels with a colon each, one expression, and any attributes.'
  - id: spec.grammar.label-expr
    heading: Structs
    statement: 'Label and LabelExpr: a name with at most one marker, or one expression in brackets.'
  - id: spec.grammar.label-name
    heading: Structs
    statement: 'LabelName: an identifier, a simple string, or one expression in parentheses.'
  - id: spec.grammar.attribute
    heading: Structs
    statement: 'attribute and attr_tokens: @, an identifier, and balanced tokens in parentheses.'
  - id: spec.grammar.alias
    heading: Aliases
    statement: 'Alias: a tilde, and an identifier, or one or two in parentheses.'
  - id: spec.grammar.list-lit
    heading: Lists
    statement: 'ListLit and ElementList: brackets around embeddings, with commas between them and an optional ellipsis last.'
  - id: spec.grammar.operand
    heading: Operands
    statement: 'Operand, Literal, BasicLit and OperandName: a literal, a name, or one expression in parentheses.'
  - id: spec.grammar.qualified-ident
    heading: Qualified identifiers
    statement: 'QualifiedIdent: a package name, a dot and an identifier.'
  - id: spec.grammar.selector
    heading: Primary expressions
    statement: 'Selector: a dot, and an identifier or a simple string.'
  - id: spec.grammar.index
    heading: Primary expressions
    statement: 'Index: one expression in brackets.'
  - id: spec.grammar.arguments
    heading: Primary expressions
    statement: 'Arguments: expressions in parentheses, with commas between them and an optional one last.'
  - id: spec.grammar.spread
    heading: Primary expressions
    statement: 'PrimaryExpr "...": three dots after a primary expression.'
  - id: spec.grammar.expression
    heading: Operators
    statement: 'Expression and binary_op, with rel_op, add_op and mul_op: one operator between two expressions.'
  - id: spec.grammar.unary-expr
    heading: Operators
    statement: 'UnaryExpr and unary_op: any number of signs, negations, marks and comparisons before a primary expression.'
  - id: spec.grammar.comprehension
    heading: Comprehensions
    statement: 'Comprehension and Clauses: a for or an if clause, any further clauses, and one struct literal.'
  - id: spec.grammar.for-clause
    heading: Comprehensions
    statement: 'ForClause: for, one or two identifiers, in, and an expression.'
  - id: spec.grammar.guard-clause
    heading: Comprehensions
    statement: 'GuardClause: if and an expression.'
  - id: spec.grammar.let-clause
    heading: Comprehensions
    statement: 'LetClause: let, an identifier, an equals sign and an expression.'
  - id: spec.grammar.else-clause
    heading: Comprehensions
    statement: 'ElseClause: else and a struct literal. No other production uses it, so only an experiment has it.'
  - id: spec.grammar.source-file
    heading: Source file organization
    statement: 'SourceFile and FileAttrs: a package clause, imports and declarations, each with a comma after it.'
  - id: spec.grammar.package-clause
    heading: Package clause
    statement: 'PackageClause and PackageName: package and one identifier.'
  - id: spec.grammar.import-decl
    heading: Import declarations
    statement: 'ImportDecl and ImportSpec: import, and one path or a group in parentheses, each with an optional name.'
  - id: spec.grammar.import-path
    heading: Import declarations
    statement: 'ImportPath and ImportLocation: a location, and an optional colon and identifier, in double quotes.'
