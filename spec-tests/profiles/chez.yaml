# Chez Scheme, for the SRFI 212 cases. A script that raises an exception ends with status 255.
version: 1
name: chez
language: scheme
command: chezscheme --script
# Other systems install it under other names.
program-aliases: [chez, scheme]
refusal-status: 255
