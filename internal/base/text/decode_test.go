package text_test

import (
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

func TestAStrayByteLeavesTheRestUTF8(t *testing.T) {
	for _, c := range []struct{ data, want, note string }{
		{"Zoë\nRen\xe9", "Zoë\nRené", "1 byte, from line 2"},
		{"\ufeffname\n\xe9\xe9", "name\néé", "2 bytes, from line 2"},
		{"Zo\xeb\n\x80", "Zoë\n€", "it is not UTF-8"},
	} {
		got, note, err := text.Decode([]byte(c.data))
		if err != nil || got != c.want || !strings.Contains(note, c.note) {
			t.Errorf("%q: got %q, %q, %v", c.data, got, note, err)
		}
	}
}
