package modules

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/ospath"
)

// respelt gives a folder of the search path in the case by which its files are known elsewhere. On Windows and macOS
// the pragma ../Lib finds the folder lib, and an editor must not take ../Lib/Words.gf for another file than
// lib/Words.gf. The folders above the target keep the target's spelling, and the others get that of the disk.
func (f *finder) respelt(folder, targetFolder string) string {
	if folder == filepath.Dir(folder) || folder == targetFolder || IsUnder(targetFolder, folder) {
		return folder
	}
	parent := f.respelt(filepath.Dir(folder), targetFolder)
	name := filepath.Base(folder)
	asWritten := filepath.Join(parent, name)

	// A file system that heeds case seldom gets past this, and so has no more folders listed.
	other := ospath.OtherCase(name)
	if other == name || len(f.list(filepath.Join(parent, other))) == 0 || len(f.list(asWritten)) == 0 {
		return asWritten
	}
	isSame := func(listed string) bool { return strings.EqualFold(listed, name) }
	names := slices.DeleteFunc(slices.Collect(maps.Keys(f.list(parent))), func(n string) bool { return !isSame(n) })
	if len(names) != 1 {
		return asWritten
	}
	for above := targetFolder; above != filepath.Dir(above); above = filepath.Dir(above) {
		if filepath.Dir(above) == parent && isSame(filepath.Base(above)) {
			return above
		}
	}
	return filepath.Join(parent, names[0])
}
