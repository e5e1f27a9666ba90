package expect

import (
	"path/filepath"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/grammartest"
)

// FuzzFile checks that one update is enough, and loses no test.
func FuzzFile(f *testing.F) {
	folder := grammartest.Data(f, "examples/cafe")
	f.Add([]byte(grammartest.Read(f, filepath.Join(folder, "cafe.gftest"))))
	f.Add([]byte("\xFF\xFEt\x00r\x00e\x00e\x00:\x00O\x00n\x00e\x00\r\x00\n\x00"))
	f.Add([]byte("start: Item\r\nCafe: Two\r\n\tCafeEng :x\r\nCafeEng rejects: two rolls"))
	f.Add([]byte("\x00"))
	f.Add([]byte(`tree: "a\0"`))
	snapshot := compiler.NewWorkspace().Snapshot()
	f.Fuzz(func(t *testing.T, data []byte) {
		// A file that names grammars of its own could name any path on the disk.
		file, err := parse("test", data)
		if err != nil || file.Grammars() != nil {
			return
		}
		runner := &Runner{Snapshot: snapshot, Grammars: []string{filepath.Join(folder, "CafeEng.gf")}}
		before, err := runner.Run(t.Context(), file)
		if err != nil {
			return
		}

		updated, remaining := file.Updated(before)
		file, err = parse("test", updated)
		if err != nil {
			t.Fatal(err)
		}
		after, err := runner.Run(t.Context(), file)
		if err != nil || len(after) != len(before) || Failures(after) != Failures(remaining) {
			t.Fatalf("%v\nbefore: %safter: %s", err, Text(before), Text(after))
		}
		if _, err := JUnit(before); err != nil {
			t.Fatal(err)
		}
	})
}
