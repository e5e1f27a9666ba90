// Package ospath knows the ways in which Windows gives one file several paths, which package filepath passes over.
package ospath

import (
	"io/fs"
	"path/filepath"
	"strings"
)

// Absolute gives a path that is clean, resolved against the working folder, and normal in its volume. If the working
// folder is gone it gives the path as it is, and reading the file will report that.
func Absolute(path string) string {
	full, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	return Normal(full)
}

// Normal spells the volume of a path in one way, so that paths can be compared as strings. An editor says c: where the
// shell says C:.
func Normal(path string) string {
	volume := filepath.VolumeName(path)
	normal := normalVolume(volume)
	if normal == volume {
		return path
	}
	return normal + path[len(volume):]
}

// normalVolume has a drive letter in upper case, and a host and its share in lower case.
func normalVolume(volume string) string {
	switch {
	case strings.HasSuffix(volume, ":"):
		return strings.ToUpper(volume)
	case strings.HasPrefix(volume, `\\?`), strings.HasPrefix(volume, `\\.`):
		return volume
	}
	return strings.ToLower(volume)
}

// MayBeLink tells whether an entry of a folder may lead elsewhere. To Go, a junction is no link and no folder, but an
// irregular file.
func MayBeLink(mode fs.FileMode) bool {
	return mode&(fs.ModeSymlink|fs.ModeIrregular) != 0
}

// OtherCase gives a name with its letters in another case. A file system that finds that too ignores case.
func OtherCase(name string) string {
	if upper := strings.ToUpper(name); upper != name {
		return upper
	}
	return strings.ToLower(name)
}
