version: 1
judged: 1287
failures:
