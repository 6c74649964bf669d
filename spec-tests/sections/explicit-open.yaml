# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.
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
sentences:
  After (Proposed Behavior): 60f55e 3d0f4c 398e7c 5401eb d10b36 f1b901 07c696 b9e906 60f55e 3d0f4c 164c3f 5401eb d10b36 f1b901 3cfb2e d1da68 188599 9e8ee7 89a74c
  Alternatives Considered: ''
  Background: 51ec58 82f7cf 60f55e f5d6e4 ce5fcd 3fe91f d10b36 6edb6a 5bdb89 bfe7f9 d10b36 f1b901 28429a 60f55e 36cf7d cbfde0 f1b901 b14d6a 99332d 1b9c6c 82dcc1 60f55e 18eaeb 7edd5b f1b901 886f6b 92f504
  Backwards Compatibility: 694272 bfba8b cc3238 202e10 8ebbde
  Before (Current Behavior): 60f55e 3d0f4c 398e7c 5401eb d10b36 f1b901 5a9022 e846d1
  Cross-cutting Concerns: ''
  Detailed Design: ''
  Documentation: d63b2b a5ef06 0428ad fa165a 23973c
  Eliminate Embedding-Based Struct Opening Semantics: 615937 45e376 8adab4 670953 1e1c12 972703
  Implementation Simplifications: 08dbdb 77510b f2ccc0 1832b3
  Issue 2023: 9154f0 f1b901 d33823 a98f06 8f87fd 5679d6 ab5df6 d10b36 551001 77433c 722cf0 f1b901 331fc4 f1b901 8f87fd fcd3b7 ab5df6 d10b36 f1b901 3545b0 2b7d3a 2c42f0 0a513c f1b901 8b4983 77433c 146676 f1b901
  Keep Current Behavior with Better Documentation: b4d276 fbe4b0 3584e5 12ce4a a68e44 cdbe17 4ae3f4 28d119
  Migration Path: abddbb 32b807 0331db 91d4d8 c45cf3 1bdef9 d57835 60438f 9b7341 05fad1 6b6eb8 82610c 4f577a d6a51f 7f7381 4a2acd
  New Use Cases Enabled: 7df98d 60f55e ffa367 7c0078 536658 d10b36 bc8003 9cda29 4ffd3d d10b36 7fe2b3 9cda29 afc21b d10b36 f34fcd b2b45f 4e85b1 4243fa f1b901 618893
  Non-goals: b5fc8c 05b89d e869df d693df 40d332
  Objective / Abstract: 244f65 962cec
  Openness Persists Across References: 8ee4f9 f1b901 c13d56 60b90d ccc1fa c572ee 4bab43 baf61f 66edf4 f1b901
  Overview / Proposal: cbebca ae7024 fbc76c e14fd7 1b966f 3f3eb1
  Performance: 09ee06 a12e99 61a2e8 195ca7
  Semantic Changes: ''
  The Postfix `...` Operator: cd4b19 60f55e 999b8d d9d462 b09a19 d10b36 cee731 a936c6 2e29b8 e6cd97 f1b901
  Tooling: c9f553 93fefb 38effd 303ca6 6425cc
  Use builtin: 7544d5 fbe4b0 cbb945 8d5825 73d6f1 a68e44 adb172 a90e85 85eb61 9e1f74
  '`cue fix`': d6564c a3e6b7 3e2fb1 f1b901 c0d8a4 3d0f4c 398e7c 5401eb d10b36 4ebe18 ef1632 14003d 164c3f 5401eb d10b36 94e975 c7b9d8 88f0ff 164c3f 5401eb 2c58b0 f1b901 34527c f1b901 918e44 164c3f 5401eb d10b36 f1b901 22b7eb ce47f0
