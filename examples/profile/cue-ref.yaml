# A command that exports JSON. cue-ref, on PATH, stands in for your own.
version: 1
name: example
command: cue-ref export
features: [aliasv2, explicitopen, modules]
language-version: v0.17.1
refusal-status: 1
expect: known-failures.yaml
