version: 1
judged: 1311
failures:
