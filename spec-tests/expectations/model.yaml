version: 1
judged: 1310
failures:
