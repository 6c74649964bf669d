# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.
version: 1
document: The CUE Language Specification
without-rules:
- Introduction
- An example package
sections:
  Aliases: ac951bd0b2c8
  An example package: 337e547a950f
  Arithmetic operators: 16e5fd543a0d
  Attributes: 67d3bd0490da
  Blocks: 2b5b2c253759
  Boolean values: 739e761be299
  Bottom and errors: 00dbb6460a28
  Bounds: fb652e16e13d
  Builtin Functions: a79da87f2c74
  Builtin Validators: 1d4e6b75c221
  Bytes: 900a25589e95
  Calls: cab73267cc0d
  Characters: 6597c4351937
  Closed structs: 55bd5fd6d48f
  Commas: 092a5aae344b
  Comments: 90bf3320c731
  Comparison operators: 0d9bd60f9c31
  Comprehension clauses: ffcc90d448d3
  Comprehensions: 29c6aaf49789
  Cycles: 6f84a574fa69
  Declarations and Scopes: e3b0c44298fc
  Declarations and scope: e7bc1297268d
  Default values: 95aeaff82a5e
  Definitions and hidden fields: 13e65f86fb2c
  Disjunction: ad7075ee86a8
  Dynamic fields: fa439cd44e2d
  Embedding: e31d40d31ba1
  Exported identifiers: fc8602512c0e
  Expressions: 0f423aa15cac
  Expressions that unify an atom with an expression: cb297c18261a
  Field constraints: c8c08c720f74
  Field declarations: 0ceb334b4acc
  Field values: f6f5af6cefdd
  Identifiers: c58503b9e506
  Import declarations: 1e8a53f709d9
  Index expressions: 38addaf275ec
  Introduction: 0b5075521833
  Keywords: 0d57fc0050ed
  Let declarations: 66618c481c60 b6c0e23fdc47
  Letters and digits: dc65e4860dd1
  Lexical elements: e3b0c44298fc
  Lists: ee8a755fd672
  Logical operators: 049fa293be9d
  Modules and instances: c8696061f33b
  Modules, instances, and packages: 19cd00bc34d4
  Notation: 1b609d170d2b
  'Null': 4162e057d9a3
  Numeric literals: 2ac4cabd771f
  Numeric values: 180d98904987
  Operands: 5addf7182bc4
  Operator precedence: 8b504e00a783
  Operators: 7d77b3714964
  Operators and punctuation: b4feb6642312
  Package clause: 6de96ed58cff
  Pattern and default constraints: 2224cefd7663
  Preamble: 0eff4d60f318
  Predeclared identifiers: 9e6c0d72dd3c
  Primary expressions: a900c64d952c
  Qualified identifiers: f50011d8fa17
  Reference cycles: e92ba0a0fd64
  References: 2234fa7b5802
  Selectors: eb66158c4b2b
  Shorthand notation for nested structs: 7dfb312ebea7
  Source code representation: 149ee7e9beb4
  Source file organization: 5aefecc4dee2
  Spread Operator (`...`): b1cfe381e188
  String and byte sequence literals: 5a0a64743800
  String interpolation: 3f176510ab82
  String operators: b150eb135738
  Strings: 47981706df50
  Structs: fe0ee275a911
  Structural cycles: 7b7fc729042b
  The CUE Language Specification: e3b0c44298fc
  Tokens: 028c835f88ff
  Top: 1dce8907aceb
  Unification: 3f542b8f3a11
  Uniqueness of identifiers: 71d5f1729a05
  Values: 7e271ca5160d 4ce7843e22dd
  '`__closeAll`': 13ab40b09db3
  '`__reclose`': 2d08f61e0c25
  '`and`': cc8175bb19d7
  '`close`': 1c8663a26888
  '`div`, `mod`, `quo` and `rem`': 6b76672f7774
  '`error`': 2ab18c81471a
  '`len`': e8653fd8c008
  '`matchIf`': 789726c58fa6
  '`matchN`': 487182a525eb
  '`or`': 10cc9fa71a6f
  '`self` (from v0.18.0)': ac81183c520b
sentences:
  Aliases: eb1b82 6ab7bb 21efdf b4285f f1b901 2afad9 c17ff7 292070 da744f bfa6ea 80c42e 16d845 69ffcd 8a6e8e 846429 61fa53 a5ed46 9f0134 c9e64e 16a821 b0c09c e6f15b f1b901 75a703 940dcc e88221 d10b36 f1b901 0b3c2c 9550b0 9a9535 b40737 f1b901 0b3c2c ea3717 75a703 940dcc 84efb3 d10b36 b70bb6 f1b901 0b3c2c e1e7ee e76dfe 8d232a f1b901 0b3c2c e781e4 40541a 14f588 119a66 f1b901
  An example package: '337e54'
  Arithmetic operators: a109b0 a8d6cf f1b901 445e2f 0c75ed 94c967 7dca1b f1b901 1158d1 1009e2 1430f8 c373ec 65cf78 f1b901 8536f9 77646b f1b901
  Attributes: 7de015 265fd4 9e4383 e333d2 9f69ea 218963 95b7d9 a942a2 0b9fe6 fe1d45 bdc771 4d376f 0b3c2c 81e307 8b402d f66446 a484fb 747224 0aa7d4 4573c9 7f8893 fff22d b6f86b b7d07d 6670b7 b68965 d10b36 ef4438 b7d07d 6db5e1 d10b36 160ef3 54632a 54ba3e f1b901
  Blocks: 438764 6c98d9 f4b30f 05c2d4 1be423 f52f6b 1c6f86
  Boolean values: 808a53 3021ac 21efdf 1e354e f1b901 c9cbe5 0293be 67278b 0cb0d2 d4c7ed f0825a f1b901
  Bottom and errors: e9b71e 2be062 f3a322 e0f9fd 21efdf fc300f f1b901
  Bounds: 53ad4b f8f2ad 9c0e64 f30acc 679ee0 ab9824 173ba9 70b7e3 4cfbe8 f26a68 ea4a33 76381c dac1bc 85d22f 0b78c4 9f564b f1b901
  Builtin Functions: 03bf88 31e84e
  Builtin Validators: d8b520 980a88 ac7d97 fcfbe7 fc17d7 a8ff56 4e7a98
  Bytes: 408a02 b55d8b 9ee18c d6beca
  Calls: dd1b64 6edc3d f1b901 3e523f f1b901 015b7d 30a119 f30acc dcb0ba f1b901 71c404 8dd327 5573fa
  Characters: 73c289 21efdf 09af73 33c3e7 1d13e3 bc3068 f1b901 ad921f 91a6ec
  Closed structs: 77a28a f5d3e4 767dc4 0b3c2c 6818f9 d9d462 d10b36 e3b9e4 dff7df d9d462 df54a4 d10b36 6e69b1 dc1d2e d911e2 91eced b62d85 f1b901 9bb72a f9a238 56c856 bf9fe6 ce0208 c379a0 db2395 659589 213006 d9d462 df54a4 2c58b0 6e69b1 5e0e93 5a4aa0 c71fca d1ecc5 0c7eaf d10b36 5a4aa0 9cc564 ab5df6 5e0e93 5a4aa0 81d553 93c865 748e1c 646089 2c58b0 b190ad 95f591 0c7eaf d10b36 d10b36 15ebef e89872 574f51 0c7eaf d10b36 2c58b0 fa5009 dd10a4 ab5df6 d10b36 6177b3 524afd 04cefa f1b901
  Commas: c9cc4b e38a15 0d76f9 52ef99 ed661f 7f1661 15683a 9e0d32
  Comments: 4a7d14 c7824a 11da08 b6208b
  Comparison operators: 545554 f1b901 506867 d310e2 2e6859 c74dc1 1ff1fd 18c827 e19514 fb0f34 f1b901 aac4b5 3ecfeb b59a42 47150e 59e4cf d1b436 7b3fcb 15077e acd867 f0ba4c 2e9c14 63a138 9c7129 4044a2 0353f1 2c74df 5e4e0f 02dfc1 dfb6ab a9e7e7 914eed 538899 c3548a f30acc 674ba5 72aa6b 5fd7a1 9549c0 620170 914de4 207c1f 1f108b 9362d4 f1b901
  Comprehension clauses: b9f096 f1b901 7948cb f1b901
  Comprehensions: 7d9bcd f3821a dc0c64 1a5132 b07190 8907ed cd6b21 8ee20f 8cd6db 06f04e b1dda5 51357c 8e2a79 4b4335 fcf6d3 9fdb4b 9b9a7c f433f4 21efdf 9d935d 606a98 09c827 3a7971 83a8eb fcaadb e1d99b 4d5b3a f1b901 0b3c2c 028035 4f71c1 66c3f4 808441 390add daa374 ca4420 d10b36 d10b36 dbb7e2 f1b901
  Cycles: 6f84a5
  Declarations and Scopes: ''
  Declarations and scope: 74cd6d f51d24 be991a 6d57c6 7677ed 5b3275 d2c983 8b00a3 9ab130 ed9291 1b85d3 400388 5209fd ba5b51 142725 170cde 74a960
  Default values: 0feb8f 3e02a6 36c5f0 6b05af c11637 52d842 a93f66 2ae467 140259 fc4adc 798797 f1b901 a1276c 2a8e56 934841 f1b901 d25f9d f1b901 1745a3 b4000b 79a2f2 f1b901 c65bc6 f1b901 dce95b c43045 21f37f a51dd0 f1b901 c99101 f1b901 4c8ace 83fc8f db6a84 afc54a 8ecff9 e4f88e 1b8716 0f03dc f1b901 d8f8d8 f1b901 7653b5 b11731 d2d820 f1b901 c9cbe5 3ebe45 d66b86 8b1da1 35c114 4f7d93 839226 181f37 15cd39 93411d 6bae81 b7e9a6 d19713 a30ec9 9460a6 8dbab6 f72bed 082fd0 24c1c0 5e22dc bf81da f1b901
  Definitions and hidden fields: 66cda2 3f849e 76c299 cb4a22 794895 37cdc0 b8dc12 125af5 50afa0 659589 a4e7bc b0ef9c d10b36 a4e7bc 08d678 d10b36 0e51cf 3770f8 44e994 d10b36 6f3e0b 5d6cd0 db3edd d10b36 ec7e4a 6e3d93 34569b d67901 f1b901 659589 e75a7c a525b2 398e7c 16c3c6 d10b36 1c87bf 4162d8 4305eb 70600b 398e7c ab5df6 d10b36 219abc 1425c9 7f753b 7055fc 164c3f 234108 d10b36 bcf194 94c4db 3b2fe2 58ee16 980c8a c1bb99 eda273 164c3f 234108 d10b36 bece21 19f209 bc2515 927fb7 ccfa9a 31fec2 1c2f3e 452312 f32dcc b1a4d2 2f8c55 ed1018 f1b901
  Disjunction: 8fbe27 91c518 7010ce 85f35d f096e8 f1a749 58c06a 9ef511 48a11e f98984 bf04c4 1ee975 f1b901 4a0060 f1b901 c9cbe5 30eb9d 279eac 891b3b 152e92 f1b901 9d14fc
  Dynamic fields: 756b33 904406 0eea36 30eb9d 06a4c9 b0e8ae 656d25 8b9f82 fd7570 f77a20 f1b901
  Embedding: 9e96be 82f4e6 ff9111 e88121 3a8272 1376f8 133041 80b7e4 04086b 0b3c2c 0d9755 ce5fcd 3fe91f d10b36 0c96fa 20a7f6 713415 0c55a9 f1b901
  Exported identifiers: b18321 e9aab8 455b3d 0b3c2c 098c4f a9bf6f 47ef28 a4542f 2e5f26 2aec1d 24b48a 932f1c d10b36 2022ca d10b36 f1b901
  Expressions: 4097e0 d6b3c3 3c1f61
  Expressions that unify an atom with an expression: afcc48 03622f 0eea36 df2268 89855f 10dd4b 574691 3d7874 0cd693 27495e 76deeb 3d7874 f1b901
  Field constraints: c2d736 8170d5 18405d ffaeda 1e1382 80d2a7 39389a f1b901 da72bd f1b901 bc2a5d a44e0e c9cbe5 30eb9d ada5e5 726554 36bcdf 6bb011 7e6f8d d2b904 62af65 d44388 7cfd0a 256760 df3d00 f1b901
  Field declarations: 8c871e b80d69 59000c 0b3c2c 3d0f4c 92d61a f963dd 6f5316 3164ac d10b36 f1b901 f95bb5 659589 3d0f4c f963dd 559a53 d10b36 f1b901 c927da
  Field values: d97b5a 3c5782 c37645 0b3c2c 95439d a2c233 6d508a a959d2 8e6a96 8819bf 1381c4 a18073 b27a4c 0d8c2f ef61af 9234de af8f5a f1b901 0c67c1 0b3c2c e295ec 6d9624 67f0a3 8aa765 8a2aaa fe58bc 2df773 34dd35 37346c 81115f f1b901 e1733c f4c545
  Identifiers: af14e8 bf7d39 99c2a7 e028ce a9e56a 21efdf 4d0351 f1b901 f30acc ca9781 7c2a61 6cc590 1bef6b f1b901 c6c552
  Import declarations: 2f4a29 76f3d3 21efdf 0db42f a21147 7c2b8e 665be8 f1b901 1f9f0f 617649 59f1fb 5bde41 dca874 5e3969 b5e21c 0eea36 2a72b2 bd0a67 3048ca 0e9a7f f1b901 c69dcb 1539b9
  Index expressions: 3d6579 f30acc 973577 f1b901 7580aa feff2c 273151 f6c58a 194106 0928f7 8dbfca 5bf81c d593f4 1adf7a 5ace81 7ffad9 f6af48 137a6b 5ace81 659589 d1d522 e10397 188a52 479f60 66a65f 0ffcaa 27d17f f1b901
  Introduction: a47a51 f10f33 ab4414 976b06 6cc928 588881 6650d1 a0f81f afc3ec 4a6ab5 4d5aa9 f1a5e2 139c8f 073650
  Keywords: 54920d 95b11f 88c8ac 730370 19dc8b
  Let declarations: 6988bd af7d4e b3dac1 f30acc 520e48 8efcb6 1488d3 f1b901 a25335 f1b901 75a703 09b3d2 8ba1fa d36e1a d10b36 f1b901 / 850cd8 646dd5 30ca61
  Letters and digits: 044b52 21efdf 8a508a 8d92de 87ca78 e936af 2be26a f1b901
  Lexical elements: ''
  Lists: 4ac281 feda81 835454 7580e4 132892 21efdf 849d51 a7e6f4 f1b901 82ec58 0b3c2c 9db2b0 3794c5 586f16 d10b36 f1b901 d0f866 e278e9 f30acc be4f30 f1b901 c1d27f f30acc 173cc9 f1b901 0231fd 19bda6 b8f596
  Logical operators: 38f0e3 dd6230 f1b901 a7f0ac 8f8397 71da51 f1b901
  Modules and instances: 0f4044 4b6658 bec744 acb7a9 ffe2e7 d1e828 f4766a
  Modules, instances, and packages: e8e7ae 4ca363 9cacf4
  Notation: bd70e0 21efdf 8aaf76 b8d48b c9ae70 7bd44f dea828 980a91 d53eab f1b901 67972a f1b901 6366e4 3c42b1 05c401 798f2b f1b901 4eb127 d28279 df3c35 f865dc e94c7e b8b1fb
  'Null': 7c8fa9 d89b0b 762f62 21efdf 39141b f1b901 c9cbe5 a6b2eb 4b5991 c1aa80 f1b901
  Numeric literals: dec559 21efdf 8d8ab0 e7d11d 64191c 575408 2957b7 b6da33 ca79cf 9d79ea c459f5 275a38 423fd3 b4be6b 97383f f1b901 a42958 a958ad ddc682 b0fee7 f1d03c e388a6 78dd64 f30acc 73475c 9fbfc7 fe3cf8 7b6aef 142dae 67120e 7989a4 f1b901 b1f982 afdc58 ed9344 0a6c67 f30acc 892f6e 236e49 f212fe 34d5c6 8893c2 f45e71 3c803b f2a92c 8bb414 f1b901 47bb42 52ef99 ed661f 55d05d
  Numeric values: 68f2e0 5a8212 f21a3e f0babc c1ec7d 2e3fba f62e29 876cb3 e5bf1c 3d4c69 ca28cc 25f917 560fc8 c82811 888702 f8bc9e 4fa8ab
  Operands: 0346e1 a36e94 21efdf 96ab89 c3f712 f8b334 94e69f 5b2fea f1b901
  Operator precedence: 132662 4ffba8 a12a2b f1b901 5da743 a00099 0e4e7e a71bee 0039af 3c845f 83ca21 89bfca f1b901 07d5b0 8ad4ff f30acc 04a6fb b31b85 f3d908 4238f7 9da107 8ec002 5cca14 f1b901
  Operators: d7ec1d 21efdf 625272 faae90 f02961 25be80 66de50 d22234 2d38f6 f1b901 fe368e 8b9294
  Operators and punctuation: afca0d f1b901 87499a 8ea54f fb9612 fdcdf0 f1b901
  Package clause: 32a2f4 21efdf 1a6054 01eea9 f1b901 743d6b 2bec2e db251b 0b3c2c 81bf94 f1b901
  Pattern and default constraints: 24d514 f0e1b7 5a27d8 7128e3 ee1547 2d429b fd122f 0f57f5 cdd8b0 3d0f4c 8c0a5f 6782a4 5dfde8 b4529c 92e42c d10b36 946476 b677fa cad3b6 b700a0 d10b36 f1b901 391027 69f8a5 3c8b6c 659589 fb4aef f77689 818452 1e248e d10b36 f9ec3b 0c48fe 8c652c d10b36 e167f4 f1b901 7280b3 0b3c2c 941afd 877b16 3ef298 d10b36 f1b901
  Preamble: 2cd847 998ff4 f1b901 9e2a0f f1b901
  Predeclared identifiers: 5cb44d 5885ba f1b901 75e942 c7c4fb a5fc91 25c7f3 c54fd3 8babfa 21cdc4 ce506a fc4f18 4f4a92 4c1f55 86e2ac 3f6035 1441ce ab5ea1 5eeb21 f30c66 6aca3f 430039 5f1d26 2503c0 ce0e7e 31f6df 8bfd5d 2a6d59 7f9bfa e151c2 120ad3 8fe721 f1b901
  Primary expressions: b20035 21efdf 076e05 a4ed8d 085564 8ea578 6f4252 438d06 f75022 f602d2 485c2e e98a17 f1b901 f30acc 2d7116 d4735e 73e66d 54ed40 6cb39f 3a16c3 399b02 f1b901
  Qualified identifiers: 60e817 21efdf 77fa9d f1b901 c1158b b711ba f30acc 317b67 f1b901
  Reference cycles: 82b412 0b3c2c 734776 d1c990 dcb7de e4aed0 3ed930 7e8dcd f1b901 817a33 7faf2b
  References: 741a58 c60862 77ccb4 0b3c2c 3d0f4c f79a9f 1507df d10b36 230826 09f7d7 b37b68 42205e f1b901
  Selectors: 2bf9e8 f30acc 84fb5e f1b901 97cb24 294c49 344f09 e0431d 9680b1 e63288 f5cc6e 0b3c2c 8e6a00 53d430 df2470 c7f0e0 d10b36 4832b6 23bcdb 8b407c a403cb e9a9c7 8dcc60 466692 f1b901
  Shorthand notation for nested structs: e8f71a 0b3c2c 0bef53 f1b901 6501d8 0b3c2c 756bf5 347a4f 1e717a d10b36 d10b36 f1b901
  Source code representation: 3e50ae 402401 619472 e246b4 3d7895 e0cba2 726be4
  Source file organization: c51bde de3be8 a7858f 08ede2 8d1a00 4e1b66 21efdf 138c7c 4043ee f1b901 0b3c2c 2df4a4 7525d5 10c73e f1b901
  Spread Operator (`...`): d566de f1b901 e26dee f1b901 36d16d f3cd3b be0dd9 d87ced e39726 f1b901 7109f4 d828ac 762841 0bc22a d10b36 35bcfe e3f366 4ab865 5ca0b0 ac8c86 469417 10f1e2 e186e0 f1b901
  String and byte sequence literals: 50f8db a734d6 d664f0 74b8fa 1503a1 d437db 347b03 0ed3b8 711b35 02e5e5 76b16f 91fca5 d0c4cb 148ca6 be53e0 d142ab f85b1c 12bcb6 39f049 f1b901 513655 a4124c 491b36 b01cdc 10803f fe4108 6a7187 2582f3 c3edc5 7391f2 eff7c3 f1b901 964301 494e41 b9d365 6a824c dcc8ad 21efdf 252eb4 df31f6 1a4812 181a3e b96981 96aa9c bc605b 53e777 0357d5 33b1d3 96a1d7 879e6a 1d683c 797c57 25995b b6ffd1 29f707 73ffbe f4e271 0d608b cb8578 ef0942 2fafc2 f1b901 55541d cdd8b0 5dbe64 f0088a df3f36 c363d3 d7a5e9 0c926f 4a8dd0 f01661 d2b94e 08e258 4587de 829ac4 570fc5 970636 be5b6a ee9750 f1b901 10bfb9 f30acc 209ca7 4c8f17 f70f46 a03b77 c612b0 f1b901 c435f7 cb2404 f8f783 b00454 f1c544 52e317 cf59e7 90856f af9c5a 0b3c2c b6d267 0c545c 650c2d efd75a 441349 489fb5 ed7aa5 ea03ac 311484 b6d267 f1b901 b7e11c 0b3c2c 221246 836c1e 4f508e f1b901
  String interpolation: 031063 7af8a5 d7ae1c c8cc50 f3e77a f6666a 49ff8c 441419 74f2e3 917734 552157 0b3c2c 918e1d ea7e65 f1b901
  String operators: 5f23d5 f30acc 9c1d7d f1b901 5e3a6c 31d7bc 0b3c2c 5edaee f1b901
  Strings: 8e3662 e6108d 542677
  Structs: 312ae7 d39338 f69f58 0347a8 573cdf a23775 d70d44 f1b901 2f26b3 0f83cd d169bc 5826e4 2b10ce f20c52 8d3bd7 f1b901 d4dc1b 95becd 9725be 99f617 21efdf d188c6 486e4b 7d8af8 b43703 326b83 d1bc2f 4ee53b abbaf3 9f45fc a46c9f 902a1c 4a0a2d 9de1aa e564e0 f1b901 c9cbe5 30eb9d 6328af 1fc1e3 5a6192 b4f5f9 57a92d 467ec1 d9e2e4 f1b901
  Structural cycles: c6a92f aaa1c4 659589 b9ae07 97a4a5 6f0491 a9d438 d10b36 b9ae07 8e34e7 73c009 6cebec d10b36 ce6085 b78a09 f1b901 8b86e3 9b99fa 659589 db9425 1aa57d 4d1f46 f716b0 78e093 ff0ea3 d10b36 f1b901 7b6f8f 7594ad c6d8d4 03610d 659589 c7c543 c72c0c 0ddca9 babdb8 d10b36 569276 3d0f4c e4aed0 d10b36 66c3f4 9aaa32 d10b36 f1b901 0b3c2c d37c5e 67620d c72c0c b7b0fa 087d7e d10b36 ffbb31 26b861 650ccb 590d83 4ad146 f1b901
  The CUE Language Specification: ''
  Tokens: 5e5bb2 f80c75 6fc1f2 bef01c 0b157e
  Top: 4cfe9f 869601 c9cbe5 2121f4 f7e961 c06ba3 8529fc 111cc6 f1b901
  Unification: c133e4 d99a82 3c30f4 e32b8e d717e7 5f332d 6f5263 f98984 52c695
  Uniqueness of identifiers: 03fe2b bb2bdf ef37a6
  Values: 2b48c2 f1b901 aa9d7b f1b901 ace4bd 1f165a / 548772 bda89b 6c8c97 68bb77 a9374f 3d4c27 8e0f45 d1646e 6be829 f457a8 bf3974 63a269 5d3653 076a9c a5a3ca e2227d 318ada 7e6700 0bfabd c4e94f 522e09 f1b901 cf9ec2 96b4eb 325fe2 007cfd 5f71c5 f6671a f33bb5 a9d8c4 d4854d 0a612a 8af2cb 1d729f 31c418 9909f7 e028f8 f1b901
  '`__closeAll`': 4f2b7e a485d6 53c7da 90b269
  '`__reclose`': 5ec3b2 21b2d5 cd94b2 90b269
  '`and`': c12e15 0f603b 0eea36 0f09be 95360f 7ab1b8 5d71a4 f1b901
  '`close`': 867fd7 8770d4
  '`div`, `mod`, `quo` and `rem`': 3e7c2c f1b901 e80386 f1b901 1afec7 0eea36 7c08ab fdc643 1fc1dc 7b79dd c807fa f1b901 fe322b f1b901 1fae07 f1b901 becb4c 0eea36 23954a fdc643 51bc55 7b79dd 7d0bf9 f1b901 4cd5d7
  '`error`': 152fb9 bc516c 6c495c 5415a2 c59c1a 5c4855 659589 a95ef5 f1b901 efd772 659589 80722a 89451d f1b901
  '`len`': ddb699 f1b901 89ae24 d282f8 d8f891 93412e f1b901 c9cbe5 30eb9d 7f559b 384964 285f7c f1b901
  '`matchIf`': 9b83db 4e436f 54ba96 999337 da6f1f c55ad6 a2a2ea 4c0ff3 0b3c2c a484fb c97107 575af8 ec4646 b94baf 91d42d f74488 f1b901
  '`matchN`': 5c7761 f4fea4 81f54a 76c56f 84bb29 898f6b 6af326 0b3c2c c2bb91 735756 363f5d cd0fa8 46f4e1 cc480c f1b901 fae8c0
  '`or`': 9d9d5e 688403 0eea36 0f09be 1d1c9e 5d12d0 ec7c2f f1b901
  '`self` (from v0.18.0)': 180303 f1b901 3d0f4c 3aa2b3 c73c4e 7b6e83 d10b36 ba2cc7 d10b36 75500f a0f272 386703 9099e7 efdd48 22ec7f 940dcc 109339 8aad87 5bfa4f f1b901
