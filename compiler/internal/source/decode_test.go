package source

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, c := range [][3]string{
		{"\xEF\xBB\xBFä", "ä", ""},
		{"\xFF\xFEa\x00\xE4\x00", "aä", ""},
		{"\x00a\x00\xE4", "aä", ""},
		{"a\rb\r", "a\nb\n", ""},
		{"--# -coding=latin1\n\xE4", "--# -coding=latin1\nä", ""},
		{"--# -coding=cp1251\n\xE4", "--# -coding=cp1251\nд", ""},
		{"--# -coding=latin1\nä", "--# -coding=latin1\nÃ¤", "is UTF-8 but declares latin1"},
		{"--# -coding=klingon\nä", "--# -coding=klingon\nä", "unknown coding"},
		{"K\xE4se", "K\uFFFDse", "byte 0xE4 is not UTF-8"},
		{"-- K\xE4se", "-- K\uFFFDse", ""},
	} {
		text, doubt := Decode([]byte(c[0]))
		if text != c[1] || (doubt == nil) != (c[2] == "") || doubt != nil && !strings.Contains(doubt.Message, c[2]) {
			t.Errorf("%q: got %q, %v", c[0], text, doubt)
		}
	}
}
