package main

import (
	"os"
	"path/filepath"

	"cuelang.org/go/cue/errors"
	"cuelang.org/go/cue/load"
)

// folder is where the files of a request seem to be. It does not exist, and nothing is written.
var folder = filepath.Join(filepath.VolumeName(os.TempDir()), string(filepath.Separator), "cue-go-adapter")

// configure lets the loader see the files of the request, and no registry.
func configure(req request) *load.Config {
	config := &load.Config{
		Dir:     folder,
		Overlay: map[string]load.Source{},
		Tags:    req.Tags,
		Env:     []string{"CUE_REGISTRY=none"},
	}
	for name, text := range req.Files {
		config.Overlay[filepath.Join(folder, name)] = load.FromString(text)
	}
	return config
}

// rejected is the reply for files that do not parse, load or resolve.
func rejected(err error) object {
	return object{"rejected": object{"message": describe(err)}}
}

func describe(err error) string {
	return errors.Details(err, &errors.Config{Cwd: folder})
}
