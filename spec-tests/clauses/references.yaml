document:
  title: References (a page of CUE's draft language guide)
clauses:
  - id: references.reuse
    heading: References
    statement: A reference can be used as it is, unified with other values, or used in an expression.
  - id: references.relative
    heading: References
    statement: A reference is a path that starts at a field of one of the enclosing structs.
  - id: references.field
    heading: Field references
    statement: An identifier refers to the field of that name in an enclosing struct.
  - id: references.innermost
    heading: Field references
    statement: Where several enclosing structs declare the name, the innermost wins.
  - id: references.quoted-skipped
    heading: Field references
    statement: A quoted label does not hide an outer field of the same name.
  - id: references.quoted-unbound
    heading: Field references
    statement: A field with a quoted label cannot be referred to by an identifier, even if its name would be one.
  - id: references.alias.quoted
    heading: Aliases
    statement: An alias gives an identifier to a field whose name must be quoted.
  - id: references.alias.equivalent
    heading: Aliases
    statement: Referring to a field's alias is referring to the field.
  - id: references.alias.list
    heading: Aliases
    statement: An alias on a list element names it for the other elements.
  - id: references.alias.value
    heading: Aliases
    statement: A value alias names the value from inside it, and may select fields that arrive later.
  - id: references.select.identifier
    heading: Selecting fields `a.b` `a."b"`
    statement: '`a.b` selects the field b of a struct.'
  - id: references.select.quoted
    heading: Selecting fields `a.b` `a."b"`
    statement: '`a."b"` selects a field by its quoted name.'
  - id: references.select.integer
    heading: Selecting fields `a.b` `a."b"`
    statement: '`a.1` selects an element of a list.'
  - id: references.select.kinds
    heading: Selecting fields `a.b` `a."b"`
    statement: A struct is selected from by identifier or string, and a list by whole number, and by nothing else.
  - id: references.dynamic.parenthesized
    heading: Dynamically selecting fields `a.(x)` `a."\(x)"` `a[x]`
    statement: '`a.(x)` selects the field or element whose key is the value of x.'
  - id: references.dynamic.interpolated
    heading: Dynamically selecting fields `a.(x)` `a."\(x)"` `a[x]`
    statement: An interpolated string after the dot selects the field of that name.
  - id: references.dynamic.index
    heading: Dynamically selecting fields `a.(x)` `a."\(x)"` `a[x]`
    statement: '`a[x]` selects the field or element whose key is the value of x.'
  - id: references.dynamic.negative
    heading: Dynamically selecting fields `a.(x)` `a."\(x)"` `a[x]`
    statement: A negative index counts from the end of a list in `a[x]`, and in no other form.
  - id: references.let.no-field
    heading: Let expressions
    statement: A let names a value for repeated use, and adds no field.
  - id: references.let.independent
    heading: Let expressions
    statement: Fields that use the same let do not affect one another.
  - id: references.let.no-clash
    heading: Let expressions
    statement: Lets of the same name in two structs stay apart when the structs are unified.
