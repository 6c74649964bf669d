// Command cue-go-adapter puts the Go implementation of CUE behind cue-conform's adapter protocol.
//
// It reads one JSON request a line from standard input, and writes one JSON reply a line.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"cuelang.org/go/cue"
)

// A request has the keys of every operation. Unknown keys are ignored.
type request struct {
	Op          string            `json:"op"`
	ID          json.RawMessage   `json:"id"`
	Files       map[string]string `json:"files"`
	Entry       []string          `json:"entry"`
	Tags        []string          `json:"tags"`
	Paths       [][]step          `json:"paths"`
	Experiments []string          `json:"experiments"`
}

// An object is a reply, or a part of one.
type object map[string]any

func main() {
	// Endless recursion cannot be recovered from in Go. A smaller stack at least ends it soon.
	debug.SetMaxStack(256 << 20)
	if err := serve(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "cue-go-adapter:", err)
		os.Exit(2)
	}
}

// serve answers requests until the input ends.
func serve(in io.Reader, out io.Writer) error {
	requests, replies := json.NewDecoder(in), json.NewEncoder(out)
	for {
		var req request
		if err := requests.Decode(&req); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("cannot read a request: %w", err)
		}
		reply := contain(func() object { return answer(req) })
		if req.ID != nil {
			reply["id"] = req.ID
		}
		if err := replies.Encode(reply); err != nil {
			return err
		}
	}
}

// contain reports a panic as a crash of one request. A crash must never look like a refusal.
func contain(work func() object) (reply object) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = object{"crash": fmt.Sprint("panic: ", cause)}
		}
	}()
	return work()
}

func answer(req request) object {
	switch req.Op {
	case "hello":
		return object{
			"protocol": 1,
			"name":     "cue-go",
			"version":  cue.LanguageVersion(),
			"language": cue.LanguageVersion(),
			"features": []string{
				"aliasv2", "explicitopen", "try", "structcmp", "shortcircuit", "stdlib", "modules", "fix", "hiddenpaths",
			},
		}
	case "eval":
		return evaluate(req)
	case "fix":
		return migrate(req)
	}
	return object{"unsupported": fmt.Sprintf("unknown operation %q", req.Op)}
}
