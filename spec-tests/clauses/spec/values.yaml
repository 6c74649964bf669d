document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.values.lattice
    heading: Values
    statement: Values form a lattice in which a type is just a value above its instances.
  - id: spec.values.basic-types
    heading: Values
    statement: null, bool, int, float, string and bytes have no instance in common.
  - id: spec.values.atoms
    heading: Values
    statement: An atom has no instance but itself and bottom.
  - id: spec.values.concrete
    heading: Values
    statement: A value is concrete when it is an atom, or a struct whose regular fields are all concrete.
  - id: spec.unification.greatest-lower-bound
    heading: Unification
    statement: a & b is the most general value that is an instance of both.
  - id: spec.unification.instance
    heading: Unification
    statement: Unifying a value with something that subsumes it gives the value.
  - id: spec.unification.idempotent
    heading: Unification
    statement: Unifying a value with itself changes nothing.
  - id: spec.unification.bottom
    heading: Unification
    statement: Unifying anything with bottom gives bottom.
  - id: spec.unification.order
    heading: Unification
    statement: Unification is commutative and associative, so no order of evaluation changes a result.
  - id: spec.bottom.literal
    heading: Bottom and errors
    statement: _|_ is bottom, and a field that holds it is an error.
  - id: spec.bottom.errors
    heading: Bottom and errors
    statement: Every error of evaluation is bottom, whatever its message.
  - id: spec.top.identity
    heading: Top
    statement: Unifying a value with _ gives the value.
  - id: spec.top.disjunction
    heading: Top
    statement: A disjunction with _ admits everything.
  - id: spec.null.unordered
    heading: "Null"
    statement: null unifies only with itself and top.
  - id: spec.bool.type
    heading: Boolean values
    statement: bool has the two instances true and false, which conflict.
  - id: spec.numeric.types
    heading: Numeric values
    statement: int and float are distinct, and number is above both.
  - id: spec.numeric.float-literal
    heading: Numeric values
    statement: A float literal is never an int, even when it is whole.
  - id: spec.numeric.int-literal
    heading: Numeric values
    statement: An integer literal is never a float.
  - id: spec.numeric.exact
    heading: Numeric values
    statement: Numeric literals are exact decimal values.
  - id: spec.numeric.integer-precision
    heading: Numeric values
    statement: Integers have at least 256 bits, and are never rounded.
  - id: spec.numeric.float-precision
    heading: Numeric values
    statement: Floats have a mantissa of at least 256 bits.
  - id: spec.numeric.float-range
    heading: Numeric values
    statement: Floats have a binary exponent of at least 16 bits.
  - id: spec.numeric.float-rounding
    heading: Numeric values
    statement: A float that cannot be held exactly is rounded to the nearest one that can.
  - id: spec.numeric.overflow
    heading: Numeric values
    statement: A number too large to represent is an error.
    untestable: There is no upper limit on what an implementation may represent.
  - id: spec.strings.type
    heading: Strings
    statement: string admits every UTF-8 string, and the length of one is its size in bytes.
  - id: spec.bytes.type
    heading: Bytes
    statement: bytes admits every sequence of bytes, the empty one and ill-formed text included.
  - id: spec.bounds.meaning
    heading: Bounds
    statement: A bound op a admits every x for which x op a holds.
  - id: spec.bounds.numeric-kinds
    heading: Bounds
    statement: A numeric bound admits integers and floats alike, whatever the kind of its limit.
  - id: spec.bounds.combine
    heading: Bounds
    statement: Unified bounds admit what each of them admits.
  - id: spec.bounds.empty
    heading: Bounds
    statement: Bounds that no value can satisfy are bottom.
  - id: spec.bounds.strings
    heading: Bounds
    statement: An ordering bound on a string or on bytes compares byte by byte.
  - id: spec.bounds.type
    heading: Bounds
    statement: An ordering or matching bound admits only the type that it can compare.
  - id: spec.bounds.not-equal
    heading: Bounds
    statement: "!= a admits every value that is not equal to a."
  - id: spec.bounds.equal
    heading: Bounds
    statement: == a admits every value that is equal to a.
  - id: spec.bounds.match
    heading: Bounds
    statement: =~ and !~ bounds admit the strings that match, or do not match, an expression.
  - id: spec.bounds.operand
    heading: Bounds
    statement: The limit of a bound is any expression, and the bound waits until it is concrete.
