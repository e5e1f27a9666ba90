// Package release tells which Grafter this is.
package release

import "runtime/debug"

// version is set by scripts/release.
var version string

// Version gives the release, or else what Go knows of the source that was built.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}
