// Package lines reads text as people's tools save it: with a byte-order mark, in UTF-16 or UTF-32,
// and with any kind of line ending.
package lines

import (
	"bufio"
	"bytes"
	"io"
	"iter"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxLength bounds one line of a stream, in bytes.
const MaxLength = 16 << 20

// marked gives the encoding that the first bytes of a text show, or nil.
func marked(start []byte) encoding.Encoding {
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("\xEF\xBB\xBF"):
		return unicode.UTF8BOM
	case has("\xFF\xFE\x00\x00"), has("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xFF\xFE"), len(start) > 1 && start[0] != 0 && start[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case has("\xFE\xFF"), len(start) > 1 && start[0] == 0 && start[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// Unicode converts bytes that show their encoding to UTF-8 with no mark.
// It returns other bytes as they are, and false.
func Unicode(data []byte) ([]byte, bool) {
	if e := marked(data); e != nil {
		if decoded, err := e.NewDecoder().Bytes(data); err == nil {
			return decoded, true
		}
	}
	return data, false
}

// NewScanner reads the lines of a stream. It never waits for more than the line at hand.
func NewScanner(r io.Reader) *bufio.Scanner {
	buffered := bufio.NewReader(r)
	_, _ = buffered.Peek(1) // An error comes again at the first read.
	start, _ := buffered.Peek(min(buffered.Buffered(), 4))
	if r = buffered; marked(start) != nil {
		r = marked(start).NewDecoder().Reader(buffered)
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, MaxLength)
	afterReturn := false
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		skip := 0
		if afterReturn && len(data) > 0 && data[0] == '\n' {
			skip = 1
		}
		if end := bytes.IndexAny(data[skip:], "\r\n"); end >= 0 {
			afterReturn = data[skip+end] == '\r'
			return skip + end + 1, data[skip : skip+end], nil
		}
		if atEOF && len(data) > skip {
			return len(data), data[skip:], nil
		}
		return 0, nil, nil
	})
	return scanner
}

// Each gives the lines of a scanner, whose Err tells afterwards why they ended.
func Each(scanner *bufio.Scanner) iter.Seq[string] {
	return func(yield func(string) bool) {
		for scanner.Scan() {
			if !yield(scanner.Text()) {
				return
			}
		}
	}
}
