// Command cue-go-parser parses files with the parser of cuelang.org/go, for cue-conform's `parser:`.
//
// It ends with status 0 if all of them parse, with 1 if one does not, and with 2 if one cannot be read.
package main

import (
	"fmt"
	"os"

	"cuelang.org/go/cue/parser"
)

func main() {
	for _, name := range os.Args[1:] {
		text, err := os.ReadFile(name)
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
		if _, err := parser.ParseFile(name, text, parser.ParseComments); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}
