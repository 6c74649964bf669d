document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.blocks.struct
    heading: Blocks
    statement: The braces of a struct literal form a block, and blocks nest.
  - id: spec.blocks.clauses
    heading: Blocks
    statement: Each for and let clause of a comprehension is a block of its own.
  - id: spec.blocks.package-and-file
    heading: Blocks
    statement: Each package has a block, and each of its files one inside that.
  - id: spec.scope.top-level-field
    heading: Declarations and scope
    statement: A field declared at the top of a file is in scope in the whole package.
  - id: spec.scope.declared
    heading: Declarations and scope
    statement: Every identifier in a program must be declared.
  - id: spec.scope.redeclare
    heading: Declarations and scope
    statement: Only a field may be declared twice in one block, and its name then means the unified value.
  - id: spec.scope.string-labels
    heading: Declarations and scope
    statement: A string label binds no identifier.
  - id: spec.scope.universe
    heading: Declarations and scope
    statement: Predeclared identifiers are in scope everywhere, outside all other blocks.
  - id: spec.scope.top-level-alias
    heading: Declarations and scope
    statement: An alias declared at the top of a file is in scope in that file only.
  - id: spec.scope.top-level-let
    heading: Declarations and scope
    statement: A let declared at the top of a file is in scope in that file only.
  - id: spec.scope.import
    heading: Declarations and scope
    statement: The name of an imported package is in scope in the importing file only.
  - id: spec.scope.inner
    heading: Declarations and scope
    statement: A field, alias or let declared in a struct is in scope in the whole of that block.
  - id: spec.scope.shadowing
    heading: Declarations and scope
    statement: An inner declaration hides an outer one of the same name.
  - id: spec.scope.package-name
    heading: Declarations and scope
    statement: The package clause declares nothing.
  - id: spec.predeclared.double-underscore
    heading: Predeclared identifiers
    statement: Each predeclared name is also available with two underscores before it.
  - id: spec.predeclared.unsigned
    heading: Predeclared identifiers
    statement: uint and uint8 to uint128 run from 0 to the largest number of their width.
  - id: spec.predeclared.signed
    heading: Predeclared identifiers
    statement: int8 to int128 have the two's complement range of their width.
  - id: spec.predeclared.rune
    heading: Predeclared identifiers
    statement: rune runs from 0 to 0x10FFFF.
  - id: spec.predeclared.floats
    heading: Predeclared identifiers
    statement: float32 and float64 bound a number by the largest IEEE 754 value of their width.
  - id: spec.predeclared.types
    heading: Predeclared identifiers
    statement: The predeclared types are null, bool, int, float, string, bytes and number.
  - id: spec.predeclared.self
    heading: Predeclared identifiers
    statement: self is predeclared, in every file.
  - id: spec.exported.visible
    heading: Exported identifiers
    statement: Every identifier that does not start with _ is visible to other packages.
  - id: spec.exported.hidden
    heading: Exported identifiers
    statement: An identifier that starts with _ is not visible to other packages, at any depth.
  - id: spec.uniqueness.per-package
    heading: Uniqueness of identifiers
    statement: Hidden identifiers of different packages are different, and exported ones are the same.
  - id: spec.uniqueness.spelling
    heading: Uniqueness of identifiers
    statement: Identifiers that are spelled differently are different.
  - id: spec.fields.bind
    heading: Field declarations
    statement: A field with an identifier label can be referred to by that identifier.
  - id: spec.fields.default-pair
    heading: Field declarations
    statement: A field binds its value together with its default.
  - id: spec.let.own-scope
    heading: Let declarations
    statement: A let's expression is evaluated in the scope where it is declared.
  - id: spec.let.local-expression
    heading: Let declarations
    statement: A let stands for the expression declared in its own struct, in each copy of that struct.
