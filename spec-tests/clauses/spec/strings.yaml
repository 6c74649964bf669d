document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.literals.quotes
    heading: String and byte sequence literals
    statement: Double quotes make a string and single quotes make bytes; each may hold the other quote bare.
  - id: spec.literals.single-line
    heading: String and byte sequence literals
    statement: A literal in single or double quotes cannot hold a newline.
  - id: spec.literals.named-escapes
    heading: String and byte sequence literals
    statement: The escapes a, b, f, n, r, t, v, slash and backslash stand for fixed characters.
  - id: spec.literals.quote-escapes
    heading: String and byte sequence literals
    statement: A quote may be escaped only in a literal that it delimits.
  - id: spec.literals.unknown-escape
    heading: String and byte sequence literals
    statement: Any other character after a backslash is illegal.
  - id: spec.literals.unicode-escapes
    heading: String and byte sequence literals
    statement: \u takes exactly four hexadecimal digits and \U exactly eight, and they give the code point in UTF-8.
  - id: spec.literals.code-point-range
    heading: String and byte sequence literals
    statement: An escape above 0x10FFFF is illegal.
  - id: spec.literals.surrogates
    heading: String and byte sequence literals
    statement: Surrogate halves are turned into the code point that they encode.
  - id: spec.literals.byte-escapes
    heading: String and byte sequence literals
    statement: \x takes exactly two hexadecimal digits and an octal escape exactly three, and each gives one byte.
  - id: spec.literals.octal-range
    heading: String and byte sequence literals
    statement: An octal escape is at most 255.
  - id: spec.literals.byte-escapes-only-in-bytes
    heading: String and byte sequence literals
    statement: Hexadecimal and octal escapes are allowed in bytes only.
  - id: spec.literals.hash-delimiters
    heading: String and byte sequence literals
    statement: Hashes around a literal add as many hashes to its escape delimiter.
  - id: spec.literals.carriage-return
    heading: String and byte sequence literals
    statement: A carriage return written inside a literal is dropped from its value.
  - id: spec.literals.multiline-open
    heading: String and byte sequence literals
    statement: A multiline literal opens with three quotes and a newline, which is not part of it.
  - id: spec.literals.multiline-close
    heading: String and byte sequence literals
    statement: Its closing quotes stand on their own line, and the newline before them is not part of it.
  - id: spec.literals.multiline-indent
    heading: String and byte sequence literals
    statement: The white space before the closing quotes must start every non-empty line, and is removed from each.
  - id: spec.literals.multiline-quotes
    heading: String and byte sequence literals
    statement: A multiline literal may hold quotes, and three in a row when one is escaped.
  - id: spec.literals.multiline-bytes
    heading: String and byte sequence literals
    statement: Three single quotes make multiline bytes, under the same rules.
  - id: spec.literals.line-continuation
    heading: String and byte sequence literals
    statement: In a multiline literal, a backslash at the end of a line removes the line end, but may not stand before the closing quotes.
  - id: spec.literals.interpolation-syntax
    heading: String and byte sequence literals
    statement: A backslash and an opening parenthesis must be followed by an expression and a closing parenthesis.
  - id: spec.interpolation.literal-kinds
    heading: String interpolation
    statement: Placeholders work in strings and bytes, on one line or several, and keep the literal's type.
  - id: spec.interpolation.scope
    heading: String interpolation
    statement: A placeholder is evaluated in the scope where the literal stands.
  - id: spec.interpolation.string
    heading: String interpolation
    statement: A string is substituted as it is.
  - id: spec.interpolation.bool
    heading: String interpolation
    statement: A boolean is substituted as true or false.
  - id: spec.interpolation.number
    heading: String interpolation
    statement: A number is substituted as JSON, with the digits that it has.
  - id: spec.interpolation.bytes
    heading: String interpolation
    statement: Bytes go into bytes unchanged, and into a string with each ill-formed part replaced by U+FFFD.
  - id: spec.interpolation.composite
    heading: String interpolation
    statement: A list or a struct cannot be substituted.
