package main

import (
	"path/filepath"

	"cuelang.org/go/cue/format"
	"cuelang.org/go/cue/load"
	"cuelang.org/go/tools/fix"
)

// migrate rewrites every package for the experiments, and returns all files, changed or not.
func migrate(req request) object {
	config := configure(req)
	config.Package = "*"
	packages := load.Instances([]string{"./..."}, config)
	for _, each := range packages {
		if each.Err != nil {
			return rejected(each.Err)
		}
	}
	if err := fix.Instances(packages, fix.Experiments(req.Experiments...)); err != nil {
		return rejected(err)
	}
	for _, each := range packages {
		for _, file := range each.Files {
			text, err := format.Node(file)
			if err != nil {
				return rejected(err)
			}
			name, err := filepath.Rel(folder, file.Filename)
			if err != nil {
				return rejected(err)
			}
			req.Files[filepath.ToSlash(name)] = string(text)
		}
	}
	return object{"files": req.Files}
}
