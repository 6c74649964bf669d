document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.operators.operand-types
    heading: Operators
    statement: The operands of an operator must have types that it accepts together.
  - id: spec.precedence.levels
    heading: Operator precedence
    statement: "From tightest to loosest: unary, * and /, + and -, comparisons, &&, ||, &, |."
  - id: spec.precedence.left-to-right
    heading: Operator precedence
    statement: Operators of one level associate to the left.
  - id: spec.arithmetic.operators
    heading: Arithmetic operators
    statement: +, -, * and / give the sum, difference, product and quotient of numbers.
  - id: spec.arithmetic.result-kind
    heading: Arithmetic operators
    statement: The result is a float if an operand is one or if it is not whole, and otherwise an integer.
  - id: spec.arithmetic.division-by-zero
    heading: Arithmetic operators
    statement: Division by zero is an error.
  - id: spec.arithmetic.unary
    heading: Arithmetic operators
    statement: +x is 0 + x and -x is 0 - x, for numbers only.
  - id: spec.concatenation.join
    heading: String operators
    statement: + joins two strings, or two byte sequences.
  - id: spec.concatenation.repeat
    heading: String operators
    statement: "* repeats a string or a byte sequence a whole number of times."
  - id: spec.comparison.concrete
    heading: Comparison operators
    statement: A comparison gives a boolean only when both operands are concrete.
  - id: spec.equality.scalars
    heading: Comparison operators
    statement: Booleans, strings and bytes are equal when they are the same, byte for byte.
  - id: spec.equality.numbers
    heading: Comparison operators
    statement: Numbers are equal when they have the same value, whatever their kinds.
  - id: spec.equality.null
    heading: Comparison operators
    statement: null is equal only to null, and can be compared with anything.
  - id: spec.equality.different-types
    heading: Comparison operators
    statement: Values of different types are unequal, integers and floats apart.
  - id: spec.equality.structs
    heading: Comparison operators
    statement: Structs are equal when their regular fields are, whatever their order and closedness.
  - id: spec.equality.lists
    heading: Comparison operators
    statement: Lists are equal when they are equally long and equal element by element.
  - id: spec.ordering.numbers
    heading: Comparison operators
    statement: Numbers are ordered by value, across integers and floats.
  - id: spec.ordering.strings
    heading: Comparison operators
    statement: Strings and bytes are ordered by their bytes.
  - id: spec.ordering.types
    heading: Comparison operators
    statement: Only two numbers, two strings or two byte sequences can be ordered.
  - id: spec.matching.search
    heading: Comparison operators
    statement: s =~ r is true when r matches somewhere in the string s, and s !~ r when it does not.
  - id: spec.matching.re2
    heading: Comparison operators
    statement: Regular expressions have the syntax of RE2, without \C.
  - id: spec.logic.tables
    heading: Logical operators
    statement: "&&, || and ! are conjunction, disjunction and negation, on booleans only."
  - id: spec.logic.conditional
    heading: Logical operators
    statement: The right operand of && and || is evaluated only when it decides the result.
