# To update: cargo test --test conformance -- --update-expectations
version: 1
failures:
