version: 1
judged: 1473
failures:
  aliases/labels/keyword: refused what it should accept
  aliases/prefix/dynamic-label: refused what it should accept
  aliases/scope/clash-with-field: refused what it should accept
  aliases/scope/duplicate: refused what it should accept
  aliases/syntax/not-on-embedding: accepted what it should refuse
  experiments/try/words-are-labels: refused what it should accept
  grammar/declarations/attribute-name: accepted what it should refuse
  grammar/declarations/label-markers: accepted what it should refuse
  grammar/files/import-path: accepted what it should refuse
  migration/aliases/dynamic-label: refused what it should accept
  pattern-aliases/no-marker-after-alias: accepted what it should refuse
  pattern-aliases/no-optional-marker: accepted what it should refuse
  pattern-aliases/no-required-marker: accepted what it should refuse
  pattern-aliases/scope-is-value: refused what it should accept
  spec/comprehensions/pattern-from-a-loop-variable: refused what it should accept
  spec/lexical/underscore-needs-digit-before: accepted what it should refuse
  spec/packages/import-location: refused what it should accept
  spec/packages/no-hashes-in-an-import: accepted what it should refuse
  spec/scopes/name-means-the-whole-field: refused what it should accept
  spec/structs/alias-names-are-unique: refused what it should accept
  spec/structs/dynamic-label-alias: refused what it should accept
  spec/structs/label-forms-outside-the-grammar: accepted what it should refuse
  spec/structs/let-names-are-unique: refused what it should accept
