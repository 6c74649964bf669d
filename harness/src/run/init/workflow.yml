# Fails when a case does not go as the expectations say. After a fix, run the same command with --update-expectations.
name: CUE conformance

on: [push, pull_request]

permissions:
  contents: read

jobs:
  conformance:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4

      - name: Install cue-conform
        env:
          CUE_CONFORM_GIT: GIT_URL
          # A commit here keeps new cases away until you want them.
          CUE_CONFORM_REV: ""
        run: |
          : "${CUE_CONFORM_GIT:?set it to the Git URL of cue-conform}"
          cargo install --locked --git "$CUE_CONFORM_GIT" ${CUE_CONFORM_REV:+--rev "$CUE_CONFORM_REV"} cue-conform

      # Build your implementation here.

      - name: Run the suite
        run: |
          cue-conform run -q FLAGS --expect EXPECTATIONS \
            --report github --report markdown="$GITHUB_STEP_SUMMARY" \
            --report html=conformance/report.html --report badge=conformance/badge.svg

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: conformance
          path: conformance/
