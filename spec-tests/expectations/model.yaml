# The model fails no case. This file holds how many it answers, so that it cannot decline one unnoticed.
version: 1
judged: 1315
failures:
