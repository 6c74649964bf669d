package main

import (
	"slices"
	"strings"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/cuecontext"
	"cuelang.org/go/cue/errors"
	"cuelang.org/go/cue/load"
)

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
		results = append(results, result(root, path, program.ID()))
	}
	return object{"results": results}
}

func result(value cue.Value, path []step, packageID string) object {
	for _, step := range path {
		// A step is taken as a selector is: into the default, if there is one.
		value, _ = value.Default()
		member := value.LookupPath(cue.MakePath(step.selector(packageID)))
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
	// Some structural cycles come to light only when the value is required to be concrete.
	if slices.ContainsFunc(errors.Errors(err), func(each errors.Error) bool { return kindOf(each) == "cycle" }) {
		return failure(err)
	}
	if err != nil {
		return object{"status": "incomplete", "message": describe(err)}
	}
	return object{"status": "value", "json": string(text)}
}

// failure lists every error. A kind or a path that is not known is left out: the harness checks what it is told.
func failure(err error) object {
	var all []object
	for _, each := range errors.Errors(err) {
		one := object{"message": strings.TrimSpace(describe(each))}
		if kind := kindOf(each); kind != "" {
			one["kind"] = kind
		}
		if path := each.Path(); len(path) > 0 {
			one["path"] = strings.Join(path, ".")
		}
		all = append(all, one)
	}
	return object{"status": "error", "message": describe(err), "errors": all}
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
