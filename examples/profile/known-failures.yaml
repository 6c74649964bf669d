# To update: cue-conform run --impl examples/profile/cue-ref.yaml --update-expectations
version: 1
failures:
