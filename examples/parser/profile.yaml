# The parser of cuelang.org/go v0.17.1. To build it: go build -C examples/parser
version: 1
name: cue-go-parser
parser: ./cue-go-parser
features: [aliasv2, explicitopen, shortcircuit, structcmp, try]
language-version: v0.17.1
expect: known-failures.yaml
