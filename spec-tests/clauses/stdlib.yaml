document:
  title: The CUE standard library
  url: https://pkg.go.dev/cuelang.org/go/pkg
clauses:
  - id: stdlib.strings.search
    heading: strings
    statement: Searches report byte offsets, and -1 for a part that is absent.
  - id: stdlib.strings.split
    heading: strings
    statement: A string splits at a separator into at most the given number of parts, and only strings join.
  - id: stdlib.strings.rewrite
    heading: strings
    statement: Trimming, replacing, repeating and case mapping give new strings; case maps one rune to one.
  - id: stdlib.strings.runes
    heading: strings
    statement: Functions named for runes count code points, those named for bytes count bytes, and an index out of range is an error.
  - id: stdlib.list.rearrange
    heading: list
    statement: Lists are cut, joined, repeated, reversed and flattened without their elements having to be concrete.
  - id: stdlib.list.numbers
    heading: list
    statement: Sums, products, means, extremes and ranges are computed in decimal.
  - id: stdlib.list.sort
    heading: list
    statement: Sorting is stable, and follows the field less of a comparer that is given x and y.
  - id: stdlib.list.validators
    heading: list
    statement: A list can be constrained by its length, by what it contains, by how many elements match, and to have no repeats.
  - id: stdlib.struct.count
    heading: struct
    statement: A struct can be constrained by its number of regular fields.
  - id: stdlib.math.rounding
    heading: math
    statement: Rounding, signs and multiples are exact in decimal.
  - id: stdlib.math.powers
    heading: math
    statement: Powers, roots and logarithms of decimals are computed in decimal, and one that is undefined is an error.
  - id: stdlib.math.binary
    heading: math
    statement: Functions of 64-bit floats give the shortest decimal that names their result.
  - id: stdlib.math.bits
    heading: math/bits
    statement: Bit operations treat an integer of any size as two's complement.
  - id: stdlib.regexp.find
    heading: regexp
    statement: A search gives matches, groups or named groups, and finding none is an error.
  - id: stdlib.regexp.replace
    heading: regexp
    statement: A replacement expands references to groups, unless it is literal.
  - id: stdlib.regexp.syntax
    heading: regexp
    statement: Patterns have the syntax of RE2.
  - id: stdlib.strconv.numbers
    heading: strconv
    statement: Numbers and booleans convert to and from text, in a given base, size and format.
  - id: stdlib.strconv.quoting
    heading: strconv
    statement: Strings and runes are quoted as literals of Go, and literals of CUE are unquoted.
  - id: stdlib.json.convert
    heading: encoding/json
    statement: Concrete values convert to and from JSON texts and streams.
  - id: stdlib.json.validate
    heading: encoding/json
    statement: A JSON text is valid for a schema when its value unifies with it.
  - id: stdlib.yaml.convert
    heading: encoding/yaml
    statement: Concrete values convert to and from YAML documents and streams.
  - id: stdlib.yaml.validate
    heading: encoding/yaml
    statement: Every document must unify with the schema, into a concrete value unless the validation is partial.
  - id: stdlib.toml.convert
    heading: encoding/toml
    statement: Concrete structs convert to and from TOML.
  - id: stdlib.csv.convert
    heading: encoding/csv
    statement: Lists of rows convert to and from CSV.
  - id: stdlib.binary.convert
    heading: encoding/base64
    statement: Bytes convert to and from padded base64, and with encoding/hex to and from hexadecimal.
  - id: stdlib.html.escape
    heading: html
    statement: Text is escaped for HTML, and entities are resolved.
  - id: stdlib.crypto.digests
    heading: crypto
    statement: The MD5, SHA-1 and SHA-2 digests of a string or of bytes are bytes.
  - id: stdlib.crypto.signatures
    heading: crypto
    statement: A message can be signed with HMAC, and checked against an Ed25519 signature.
  - id: stdlib.uuid.forms
    heading: uuid
    statement: UUIDs are validated, normalised, inspected and derived from names.
  - id: stdlib.net.addresses
    heading: net
    statement: IP addresses and CIDR prefixes are validated, classified, converted and counted from.
  - id: stdlib.net.names
    heading: net
    statement: Domain names, host and port pairs and URLs are validated, split and escaped.
  - id: stdlib.time.layouts
    heading: time
    statement: Times are read and written by layouts that spell out a reference time.
  - id: stdlib.time.durations
    heading: time
    statement: Durations convert between text with units and nanoseconds.
  - id: stdlib.path.lexical
    heading: path
    statement: Paths are cleaned, split, joined, related and matched as text, by the rules of a named system.
  - id: stdlib.text.tabwriter
    heading: text/tabwriter
    statement: Tab-terminated cells are aligned in columns.
  - id: stdlib.text.template
    heading: text/template
    statement: A Go template is executed over a concrete value.
  - id: stdlib.tool.schemas
    heading: tool
    statement: The packages under tool/ can be imported by any file, as open schemas of their tasks.
