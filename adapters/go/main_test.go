package main

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

// ask sends one request, and returns the reply without its messages, whose wording is free.
func ask(t *testing.T, request string) any {
	t.Helper()
	var out strings.Builder
	if err := serve(strings.NewReader(request), &out); err != nil {
		t.Fatal(err)
	}
	return withoutMessages(parse(t, out.String()))
}

func parse(t *testing.T, text string) (value any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func withoutMessages(value any) any {
	switch value := value.(type) {
	case map[string]any:
		delete(value, "message")
		for _, member := range value {
			withoutMessages(member)
		}
	case []any:
		for _, member := range value {
			withoutMessages(member)
		}
	}
	return value
}

func TestReplies(t *testing.T) {
	for name, exchange := range map[string][2]string{
		"each path has its own answer": {
			`{"op":"eval","id":1,"entry":["in.cue"],"paths":[[],["a",0],[{"def":"#D"},"x"],["z"]],
			  "files":{"in.cue":"a: [1.50], #D: x: int, \"b-c\": 1 & 2"}}`,
			`{"id":1,"results":[{"status":"error","errors":[{"kind":"conflict","path":"\"b-c\""}]},
			  {"status":"value","json":"1.50"},{"status":"incomplete"},{"status":"absent"}]}`,
		},
		"a step goes into the default": {
			`{"op":"eval","id":9,"entry":["in.cue"],"paths":[["a","b"],["a","c"]],"files":{"in.cue":"a: *{b: 1} | {c: 2}"}}`,
			`{"id":9,"results":[{"status":"value","json":"1"},{"status":"absent"}]}`,
		},
		"every error is listed": {
			`{"op":"eval","id":2,"entry":["in.cue"],"paths":[[]],"files":{"in.cue":"a: 1 & 2, b: c: b"}}`,
			`{"id":2,"results":[{"status":"error","errors":[{"kind":"conflict","path":"a"},{"kind":"cycle","path":"b.c"}]}]}`,
		},
		"an unresolved reference is rejected": {
			`{"op":"eval","id":3,"entry":["in.cue"],"paths":[[]],"files":{"in.cue":"a: b"}}`,
			`{"id":3,"rejected":{}}`,
		},
		"a conflict at the top is not": {
			`{"op":"eval","id":4,"entry":["in.cue"],"paths":[[]],"files":{"in.cue":"1 & 2"}}`,
			`{"id":4,"results":[{"status":"error","errors":[{"kind":"conflict"}]}]}`,
		},
		"packages, imports and tags": {
			`{"op":"eval","id":5,"entry":["./app"],"paths":[[]],"tags":["zone=west"],"files":{
			  "cue.mod/module.cue":"module: \"shop.example\", language: version: \"v0.17.0\"",
			  "base/base.cue":"package base\nport: 80",
			  "app/app.cue":"package app\nimport \"shop.example/base\"\np: base.port\nz: string @tag(zone)"}}`,
			`{"id":5,"results":[{"status":"value","json":"{\"p\":80,\"z\":\"west\"}"}]}`,
		},
		"a hidden field of a package": {
			`{"op":"eval","id":7,"entry":["a.cue"],"paths":[[{"hidden":"_a"}]],"files":{"a.cue":"package p\n_a: 1"}}`,
			`{"id":7,"results":[{"status":"value","json":"1"}]}`,
		},
		"a hidden field outside any package": {
			`{"op":"eval","id":8,"entry":["a.cue"],"paths":[[{"hidden":"_#a"}]],"files":{"a.cue":"_#a: 1"}}`,
			`{"id":8,"results":[{"status":"value","json":"1"}]}`,
		},
		"fix": {
			`{"op":"fix","id":6,"experiments":["aliasv2"],"files":{"in.cue":"X=a: 1\nb: X\n"}}`,
			`{"id":6,"files":{"in.cue":"@experiment(aliasv2)\n\na~(X): 1\nb:     X\n"}}`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := ask(t, exchange[0]), parse(t, exchange[1]); !reflect.DeepEqual(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

func TestPanicIsACrash(t *testing.T) {
	if reply := contain(func() object { panic("lost") }); !reflect.DeepEqual(reply, object{"crash": "panic: lost"}) {
		t.Errorf("got %v", reply)
	}
}
