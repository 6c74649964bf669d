package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/cuecontext"
	"cuelang.org/go/cue/errors"
	"cuelang.org/go/cue/load"
)

// A step of a path is "label", an index, or {"def": "#Name"}.
type step struct{ cue.Selector }

func (s *step) UnmarshalJSON(text []byte) error {
	var label string
	var index uint32
	var definition struct{ Def string }
	switch {
	case json.Unmarshal(text, &label) == nil:
		s.Selector = cue.Str(label)
	case json.Unmarshal(text, &index) == nil:
		s.Selector = cue.Index(int(index))
	case json.Unmarshal(text, &definition) == nil && strings.HasPrefix(definition.Def, "#"):
		s.Selector = cue.Def(definition.Def)
	default:
		return fmt.Errorf("%s is no step of a path", text)
	}
	return nil
}

// evaluate builds the program once, and answers for each path.
func evaluate(req request) object {
	loaded := load.Instances(req.Entry, configure(req))
	if len(loaded) != 1 {
		return object{"unsupported": "the entry must name exactly one package"}
	}
	program := loaded[0]
	if program.Err != nil {
		return rejected(program.Err)
	}
	root := cuecontext.New().BuildInstance(program)
	if root.BuildInstance() == nil { // It did not compile.
		return rejected(root.Err())
	}
	results := []object{}
	for _, path := range req.Paths {
		results = append(results, result(root, path))
	}
	return object{"results": results}
}

func result(value cue.Value, path []step) object {
	for _, step := range path {
		member := value.LookupPath(cue.MakePath(step.Selector))
		if !member.Exists() {
			return object{"status": "absent"}
		}
		value = member
	}
	if err := value.Validate(); err != nil {
		return failure(err)
	}
	err := value.Validate(cue.Concrete(true))
	var text []byte
	if err == nil {
		text, err = value.MarshalJSON()
	}
	if err != nil {
		return object{"status": "incomplete", "message": describe(err)}
	}
	return object{"status": "value", "json": string(text)}
}

// failure gives the kind and the path only if all the errors agree on them: the harness checks what it is told.
func failure(err error) object {
	result := object{"status": "error", "message": describe(err)}
	kinds, paths := map[string]bool{}, map[string]bool{}
	var kind, path string
	for _, each := range errors.Errors(err) {
		kind, path = kindOf(each), strings.Join(each.Path(), ".")
		kinds[kind], paths[path] = true, true
	}
	if len(kinds) == 1 && kind != "" {
		result["kind"] = kind
	}
	if len(paths) == 1 && path != "" {
		result["path"] = path
	}
	return result
}

// kindOf knows the plain kinds by their format strings, since the API has no error codes. It gives "" for the rest.
func kindOf(err errors.Error) string {
	format, _ := err.Msg()
	switch {
	case format == "field not allowed":
		return "not-allowed"
	case format == "structural cycle":
		return "cycle"
	case strings.HasPrefix(format, "conflicting values"),
		strings.HasPrefix(format, "incompatible "),
		strings.Contains(format, "(out of bound"):
		return "conflict"
	}
	return ""
}
