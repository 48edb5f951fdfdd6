package input

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryEncoding(t *testing.T) {
	for _, want := range [][]string{{"x² − π", "", "# √", "x"}, {"π−x", "2x"}, {"−π×x"}} {
		for i, e := range []encoding.Encoding{
			unicode.UTF8, unicode.UTF8BOM,
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
			unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
			utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		} {
			for _, lineEnd := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
				data, err := e.NewEncoder().String(strings.Join(want, lineEnd))
				if err != nil {
					t.Fatal(err)
				}
				got := make([]string, len(want))
				for row, err := range Scan(iotest.OneByteReader(strings.NewReader(data)), 1<<20) {
					if err != nil {
						t.Fatal(err)
					}
					got[row.Line-1] = row.Text
				}
				if !slices.Equal(got, want) {
					t.Errorf("encoding %d, line end %q: got %q", i, lineEnd, got)
				}
			}
		}
	}
}
