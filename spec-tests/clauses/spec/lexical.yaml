document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.notation.ebnf
    heading: Notation
    statement: The grammar is written in EBNF, with lower-case names for tokens.
    untestable: It describes the document, not the language.
  - id: spec.notation.ellipsis-character
    heading: Notation
    statement: The single character … is not a token.
  - id: spec.source.utf8
    heading: Source code representation
    statement: Source text is UTF-8.
    untestable: A case is itself UTF-8 text, so it cannot hold a program that is not.
  - id: spec.source.nul
    heading: Source code representation
    statement: An implementation may refuse a NUL character.
    untestable: Both answers are allowed.
  - id: spec.source.byte-order-mark
    heading: Source code representation
    statement: An implementation may ignore a leading byte order mark, and refuse one elsewhere.
    untestable: Both answers are allowed.
  - id: spec.source.not-canonicalized
    heading: Source code representation
    statement: An accented code point differs from a letter followed by a combining accent.
  - id: spec.source.case-sensitive
    heading: Source code representation
    statement: Upper and lower case letters are different characters.
  - id: spec.characters.letters
    heading: Characters
    statement: Every character in the categories Lu, Ll, Lt, Lm and Lo is a letter.
  - id: spec.characters.digits
    heading: Characters
    statement: The characters in the category Nd are digits.
  - id: spec.letters.underscore-dollar
    heading: Letters and digits
    statement: The underscore and the dollar sign count as letters.
  - id: spec.letters.digit-sets
    heading: Letters and digits
    statement: Binary, octal and hexadecimal digits are 0-1, 0-7, and 0-9 with a-f in either case.
  - id: spec.comments.line
    heading: Comments
    statement: A comment runs from // to the end of the line; there is no other form.
  - id: spec.comments.not-in-strings
    heading: Comments
    statement: Two slashes inside a string literal start no comment.
  - id: spec.comments.act-as-newline
    heading: Comments
    statement: A comment has the effect of a newline.
  - id: spec.tokens.white-space
    heading: Tokens
    statement: Spaces, tabs, carriage returns and newlines only separate tokens.
  - id: spec.tokens.longest-match
    heading: Tokens
    statement: The next token is the longest run of characters that forms one.
  - id: spec.commas.after-word
    heading: Commas
    statement: A line that ends in an identifier, a keyword or bottom ends with a comma.
  - id: spec.commas.after-literal
    heading: Commas
    statement: A line that ends in a number, a string or an interpolation ends with a comma.
  - id: spec.commas.after-closer
    heading: Commas
    statement: A line that ends in a closing bracket or a question mark ends with a comma.
  - id: spec.commas.after-ellipsis
    heading: Commas
    statement: A line that ends in an ellipsis ends with a comma.
  - id: spec.commas.not-after-others
    heading: Commas
    statement: After any other token the declaration goes on to the next line.
  - id: spec.commas.in-lists
    heading: Commas
    statement: An inserted comma separates list elements as a written one does.
  - id: spec.identifiers.form
    heading: Identifiers
    statement: "An identifier is a letter followed by letters and digits, after an optional # or _#."
  - id: spec.identifiers.not-blank
    heading: Identifiers
    statement: A lone underscore is not an identifier.
  - id: spec.keywords.as-labels
    heading: Keywords
    statement: Every keyword may be used as a label.
  - id: spec.keywords.double-underscore
    heading: Keywords
    statement: Identifiers that start with two underscores are reserved.
  - id: spec.keywords.values
    heading: Values
    statement: null, true and false always mean the values, never a field of that name.
  - id: spec.keywords.preamble
    heading: Preamble
    statement: After the preamble, package and import are ordinary names.
  - id: spec.keywords.comprehension
    heading: Comprehension clauses
    statement: for, in, if and let start clauses, and may also refer to fields of those names.
  - id: spec.punctuation.set
    heading: Operators and punctuation
    statement: The operators and punctuation are a fixed set, which has ~ in it.
  - id: spec.numbers.decimal
    heading: Numeric literals
    statement: A decimal integer is 0, or starts with a digit from 1 to 9.
  - id: spec.numbers.bases
    heading: Numeric literals
    statement: The prefixes 0b, 0o, and 0x or 0X set the base, and need at least one digit.
  - id: spec.numbers.underscores
    heading: Numeric literals
    statement: A single underscore may stand between two digits, and means nothing.
  - id: spec.numbers.multipliers
    heading: Numeric literals
    statement: K, M, G, T and P multiply by powers of 1000, or of 1024 with an i, and give an integer.
  - id: spec.numbers.fraction-multiplier
    heading: Numeric literals
    statement: A fraction with a multiplier is an integer, truncated towards zero.
  - id: spec.numbers.float-forms
    heading: Numeric literals
    statement: A float may leave out its integer or its fractional part, and its point or its exponent.
  - id: spec.numbers.float-position
    heading: Numeric literals
    statement: A float or a number with a multiplier cannot directly follow an operand.
