# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.
version: 1
document: Open lists and closed literals
without-rules:
- 'Proposal: open lists and closed literals'
- Open questions
- Keep lists closed and add a schema-level length type
- A recursive `#[...]`, with `close()` for one level
- '`#[...]` as shorthand for `close([...])`'
- Rewriting with `close([...])` or a trailing `..._|_`
- Other spellings
- Comparison with other languages
sections:
  A recursive `#[...]`, with `close()` for one level: 9a5ddb9b6fbd
  Alternatives Considered: e3b0c44298fc
  Background: 7b0add2b42c4
  Closed literals: 9e5effe46f32
  Comparison with other languages: eebaf0866377
  Compatibility: e97ce12ae311
  Detailed Design: e3b0c44298fc
  Keep lists closed and add a schema-level length type: ea2438548e30
  Migration: 75d718328bc1
  Objective: f1193428f7f6
  Open lists: f5387e9731b6
  Open questions: 9e9f12b83e40
  Other spellings: 11d06c0f4192
  Overview: d83454c4a159
  'Proposal: open lists and closed literals': c03d3be8f349
  Rewriting with `close([...])` or a trailing `..._|_`: 3494f02ee2c5
  Syntax: 2b68f7854166
  The experiment: cdae641e1301
  Why one level: a2d20ae0a9e0
  '`#[...]` as shorthand for `close([...])`': ca8e41d57a00
sentences:
  A recursive `#[...]`, with `close()` for one level: e64af5 b642c8
  Alternatives Considered: ''
  Background: 3054c4 0cd8c1 60f55e 62c86e 4f64a3 f1b901 6c5990 f25b90 0cf2f0 60f55e 14f5ae 886a46 75b2d1 f1b901 b4cec8 626283 e27eb1 e965c3 bb8eda 3af93a 9ec3ac 198d69
  Closed literals: c33fb7 28e70c 3f3f07 60f55e 127d49 a90314 c7db30 f558f4 f1b901 ca9377 0ebe5c dee0ad 8e7fdc ee0534
  Comparison with other languages: c46c6d 9a5d10 b0ea48 e18632 dc405a 3bfbc0 e922c1 9e174e 279fc7 b6ad4d
  Compatibility: 1de1db 30f517 db17ec c84f25 741d8a 0cad9d 88285a 4ea86e
  Detailed Design: ''
  Keep lists closed and add a schema-level length type: d26055 80029d
  Migration: 5d493a 1a48ac e98837 436f0a bac676 d132b7 cebc54 4c9ff8 dac963 febaba cc9367 08a90d 65823b 69cc5e 4408fe d9bb7c 1df75a e67e27 8254c5 fe49bb
  Objective: 59745b a20649 f1a32d 361e83 8dda03 fcde15 d5c7aa 171168 67644e fab2ff 7c32c7 8bf9ef
  Open lists: 56829c 7124b7 c96695 43af23 61fad8 1a60fa 507ecf 503439 ae9c33 a81b4f c8ebc5
  Open questions: 7a1bcd 762ed2 367d7c ab9a7e 711285 d202d9 bc152e b2cf0f 945f44 2943a8 50ac12 46eba0
  Other spellings: 251158 555d0d 08b687
  Overview: 576ccc be5474 5f4dbc a64f06 de92b1 7d355c 4703a6 c9bbdc 1befc0 63fd5d 9683b9 fbf11a
  'Proposal: open lists and closed literals': 5c1b56 c57e0f 74ae99 486627 c5dfc9 44d7bf
  Rewriting with `close([...])` or a trailing `..._|_`: 457ea1 a4e967
  Syntax: 21efdf 64cbf7 f1b901 0ec4df d8f154 457a3f 633f78 957006 f465f5
  The experiment: ed75fd 105d11 70fc54
  Why one level: a0c8eb 9c69b8 aa7a1e ec561e d4fbbe 2b6fbb c11128 a4c689
  '`#[...]` as shorthand for `close([...])`': b44c0a 53e214
