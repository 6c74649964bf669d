// Package shop pins the Kubernetes API from which `cue get go` generates this module's schemas.
package shop

import _ "k8s.io/api/apps/v1" // Keeps the API in go.mod.
