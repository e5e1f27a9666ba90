package watcher

import (
	"hash/maphash"
	"io/fs"
	"os"
	"time"
)

// A stamp tells one state of a path from another.
type stamp struct {
	info fs.FileInfo // nil if there is nothing
	// sum is of a folder's subfolders, or of the content of a file so new that a coarse clock may
	// give its next version the same time. It is noSum for any other file.
	sum uint64
}

const (
	noSum = 0
	// coarsestClock is more than the step of any file system's clock. That of FAT is two seconds.
	coarsestClock = 3 * time.Second
	// largestSummed is the size past which a file is not read for its sum.
	largestSummed = 64 << 20
)

var seed = maphash.MakeSeed()

// statNow is os.Stat, but learns at once which file this is. On Windows, Go puts that off until os.SameFile asks, and
// by then the path may lead to another.
func statNow(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err == nil {
		os.SameFile(info, info)
	}
	return info, err
}

func stampOf(path string) stamp {
	info, err := statNow(path)
	switch {
	case err != nil:
		return stamp{}
	case info.IsDir():
		return stamp{info: info, sum: subfolderSum(path)}
	case time.Since(info.ModTime()) < coarsestClock:
		return stamp{info: info, sum: contentSum(path, info)}
	}
	return stamp{info: info}
}

// subfolderSum covers the names of all the entries that are not plain files, since a link may lead to a folder.
func subfolderSum(path string) uint64 {
	entries, _ := os.ReadDir(path) // One that cannot be read has none.
	var names []byte
	for _, entry := range entries {
		if !entry.Type().IsRegular() {
			names = append(names, entry.Name()...)
			names = append(names, '/')
		}
	}
	return maphash.Bytes(seed, names)
}

func contentSum(path string, info fs.FileInfo) uint64 {
	if !info.Mode().IsRegular() || info.Size() > largestSummed {
		return noSum
	}
	data, _ := os.ReadFile(path) // One that cannot be read counts as empty.
	return maphash.Bytes(seed, data)
}

func (s stamp) exists() bool {
	return s.info != nil
}

func (s stamp) isFolder() bool {
	return s.exists() && s.info.IsDir()
}

// differs tells whether a path has changed between this stamp and a later one.
func (s stamp) differs(later stamp, path string) bool {
	if !s.exists() || !later.exists() {
		return s.exists() != later.exists()
	}
	// A folder's time moves with every file that is saved in it, so only its subfolders count.
	if s.isFolder() || later.isFolder() {
		return s.sum != later.sum
	}

	if s.sum != noSum {
		// By now the file may be too old to have been given a sum, but the earlier stamp still needs one to match.
		if later.sum == noSum {
			later.sum = contentSum(path, later.info)
		}
		if s.sum != later.sum {
			return true
		}
	}
	isSame := os.SameFile(s.info, later.info) &&
		s.info.ModTime().Equal(later.info.ModTime()) &&
		s.info.Size() == later.info.Size() &&
		s.info.Mode() == later.info.Mode()
	return !isSame
}
