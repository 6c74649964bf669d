document:
  title: The CUE Language Specification
  url: https://cuelang.org/docs/reference/spec/
clauses:
  - id: spec.packages.overview
    heading: Modules, instances, and packages
    statement: Configurations are built from instances, which are built from the files of a package.
    untestable: It only introduces the terms of the sections under it.
  - id: spec.files.order
    heading: Source file organization
    statement: A file has a package clause, imports and declarations, in that order, and each may be absent.
  - id: spec.files.attributes
    heading: Source file organization
    statement: In the preamble, attributes may stand before the package clause and before the first import, and not between imports.
  - id: spec.files.embedding
    heading: Source file organization
    statement: A file may embed any value, and one that is not a struct is output in place of the file.
  - id: spec.clause.name
    heading: Package clause
    statement: A package name is an identifier that is not a definition.
  - id: spec.clause.blank
    heading: Package clause
    statement: package _ is the same as no package clause.
  - id: spec.instances.concatenation
    heading: Modules and instances
    statement: An instance is the concatenation of its files.
  - id: spec.instances.several-packages
    heading: Modules and instances
    statement: A module may hold several packages, and the package name says which one a file is in.
  - id: spec.instances.layout
    heading: Modules and instances
    statement: An implementation may have conventions about which files make an instance.
    untestable: The choice is the implementation's; the conventions of the cue command have clauses of their own.
  - id: spec.imports.syntax
    heading: Import declarations
    statement: An import names one package, or several in parentheses.
  - id: spec.imports.default-name
    heading: Import declarations
    statement: An import is known by the name in the imported package's clause, unless it gives another.
  - id: spec.imports.qualifier
    heading: Import declarations
    statement: The package name must be the last part of the path, or be given after a colon.
  - id: spec.imports.location
    heading: Import declarations
    statement: An import location is not empty, and has no spaces and none of a set of punctuation marks.
  - id: spec.imports.must-be-used
    heading: Import declarations
    statement: It is illegal to import a package and refer to nothing of it.
  - id: spec.imports.no-cycle
    heading: Import declarations
    statement: A package may not import itself, directly or indirectly.
  - id: spec.qualified.access
    heading: Qualified identifiers
    statement: pkg.name is a top-level identifier of an imported package.
