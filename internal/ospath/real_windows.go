package ospath

import (
	"io/fs"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
)

// Real gives the path of an existing file with no link in it. Unlike filepath.EvalSymlinks, it follows junctions.
func Real(path string) (string, error) {
	final, err := finalPath(path)
	if err != nil {
		// Some file systems cannot tell, and a device has no such path.
		final, err = filepath.EvalSymlinks(path)
		return Normal(final), err
	}
	if share, ok := strings.CutPrefix(final, `\\?\UNC\`); ok {
		return Normal(`\\` + share), nil
	}
	return Normal(strings.TrimPrefix(final, `\\?\`)), nil
}

// finalPath asks the system for the path of what it opens.
func finalPath(path string) (string, error) {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return "", err
	}
	// With no access asked for, another program's hold on the file is no hindrance. The flag allows a folder.
	handle, err := windows.CreateFile(name, 0, 0, nil, windows.OPEN_EXISTING, windows.FILE_FLAG_BACKUP_SEMANTICS, 0)
	if err != nil {
		return "", err
	}
	defer windows.CloseHandle(handle)

	buffer := make([]uint16, windows.MAX_LONG_PATH)
	length, err := windows.GetFinalPathNameByHandle(handle, &buffer[0], uint32(len(buffer)), 0)
	if err != nil {
		return "", err
	}
	if int(length) >= len(buffer) {
		return "", fs.ErrInvalid
	}
	return windows.UTF16ToString(buffer[:length]), nil
}
