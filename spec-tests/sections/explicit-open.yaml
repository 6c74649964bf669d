# `cue-conform register --update` writes `sections`. Only `without-rules` is kept by hand.
version: 1
document: Eliminate Embedding-Based Struct Opening Semantics
without-rules:
- Eliminate Embedding-Based Struct Opening Semantics
- Keep Current Behavior with Better Documentation
- Documentation
sections:
  After (Proposed Behavior): e012c96d50d0
  Alternatives Considered: e3b0c44298fc
  Background: 41a75b695cb0
  Backwards Compatibility: 9cfacc3308eb
  Before (Current Behavior): 1da30afcd8d9
  Cross-cutting Concerns: e3b0c44298fc
  Detailed Design: e3b0c44298fc
  Documentation: 06e253d5cecb
  Eliminate Embedding-Based Struct Opening Semantics: 1c2c7412fdbe
  Implementation Simplifications: a067fd253ba6
  Issue 2023: 0ee431743484
  Keep Current Behavior with Better Documentation: f5a15c9c78c4
  Migration Path: f7856ca2e41e
  New Use Cases Enabled: ed3d708f0c19
  Non-goals: b24adb437abc
  Objective / Abstract: 2b9e698ba3c1
  Openness Persists Across References: 8f89a1f3c76d
  Overview / Proposal: 92a7075319e2
  Performance: 19f74e2ff2dd
  Semantic Changes: e3b0c44298fc
  The Postfix `...` Operator: b49464e6055f
  Tooling: 087128fb9991
  Use builtin: 49844629c19e
  '`cue fix`': be24d3990d26
