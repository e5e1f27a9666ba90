package gfcommand

import (
	"reflect"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler"
)

func read(t *testing.T, line string) *Request {
	t.Helper()
	r, err := Read(strings.Fields(line), compiler.Options{LibPaths: []string{"lib"}})
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return r
}

func TestSpellings(t *testing.T) {
	tests := []struct{ line, same string }{
		{"-make -name=X A.gf", "--make --name X A.gf"},
		{"-n X -D=out -f jsgf", "--n=X -output-dir out --output-format=jsgf"},
		{"-s", "-v=0"},
		{"-q -v", ""},
		{"-batch -make A.gf", "-make -batch A.gf"},
		{"-make -c A.gf", "-batch A.gf"},
		{"A.gf -make", "-make -- A.gf"},
		{"+RTS -K64M -RTS A.gf +RTS -s", "A.gf"},
		{"+RTS -s --RTS -make", "-make"},
		{"-j -j=4 --gfo-dir obj -src -optimize-pgf --optimize=values -literal=Symb -coding=UTF-8 A.gf", "A.gf"},
		{"-path=a -i b -path=c;d", "-path=c;d"},
		{"-path=c -i b -i a", "-path=a;b;c"},
		{"--lexical=N", ""},
		{"--lexical=N --haskell=lexical --lexical=V", "--haskell=lexical --lexical=N,V"},
		{"--cfg=regular --cfg=no-regular --cfg=no-merge", ""},
		{"-f srgs_xml -f srgs_xml_nonrec", "-f srgs_xml_nonrec"},
	}
	for _, test := range tests {
		got, want := read(t, test.line), read(t, test.same)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives\n%+v\nbut %s gives\n%+v", test.line, got, test.same, want)
		}
	}
}

func TestOptions(t *testing.T) {
	got := read(t, "-i a --gf-lib-path=b -startcat=C -probs=p --language=sv --case_sensitive=off --sisr=1.0 "+
		"--cfg=regular --haskell=gadt --haskell=lexical --lexical=N -n X").options
	want := compiler.Options{
		Paths: []string{"a"}, PathsFirst: true, LibPaths: []string{"b"}, Start: "C", Probabilities: "p",
		Flags: map[string]string{"language": "sv", "case_sensitive": "off"}, SISR: true, Regular: true,
		Haskell: compiler.HaskellOptions{Module: "X", GADT: true, Lexical: []string{"N"}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestWrongFlags(t *testing.T) {
	tests := []struct{ line, message string }{
		{"-mak", "there is no flag -mak"},
		{"--make=1", "--make takes no value"},
		{"-make -f", "-f needs a value"},
		{"-f haskel", `there is no format "haskel"`},
		{"-f prolog", "-f: the format prolog is not implemented"},
		{"--preproc=cpp", "--preproc: this flag is not implemented"},
		{"--server=70000", "is no port"},
		{"--split-pgf", "not implemented"},
		{"--coding=latin1", "put --# -coding=latin1"},
		{"--haskell=concrete", "not implemented"},
		{"--haskell=plain", "there is no Haskell option"},
		{"--sisr=old", "not implemented"},
		{"--cfg=fast", "there is no transformation"},
		{"--optimize=fast", "there is no optimization"},
		{"--case_sensitive=no", "on or off"},
		{"--heuristic_search_factor=NaN", "not a number"},
		{"-j=many", "not a number"},
		{"-v=9", "from 0 to 3"},
	}
	for _, test := range tests {
		_, err := Read(strings.Fields(test.line), compiler.Options{})
		if err == nil || !strings.Contains(err.Error(), test.message) {
			t.Errorf("%s: got %v, want %q", test.line, err, test.message)
		}
	}
}
