package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"cuelang.org/go/cue"
)

// A step of a path is "label", an index, {"def": "#Name"} or {"hidden": "_name"}.
type step struct {
	visible cue.Selector
	hidden  string
}

func (s *step) UnmarshalJSON(text []byte) error {
	var label string
	var index uint32
	var named struct{ Def, Hidden string }
	switch {
	case json.Unmarshal(text, &label) == nil:
		s.visible = cue.Str(label)
	case json.Unmarshal(text, &index) == nil:
		s.visible = cue.Index(int(index))
	case json.Unmarshal(text, &named) == nil && strings.HasPrefix(named.Def, "#"):
		s.visible = cue.Def(named.Def)
	case strings.HasPrefix(named.Hidden, "_"):
		s.hidden = named.Hidden
	default:
		return fmt.Errorf("%s is no step of a path", text)
	}
	return nil
}

// selector needs the program's package, since each package has hidden fields of its own.
func (s step) selector(packageID string) cue.Selector {
	if s.hidden != "" {
		return cue.Hid(s.hidden, packageID)
	}
	return s.visible
}
