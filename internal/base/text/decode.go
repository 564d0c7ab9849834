package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadAll reads to the end, but refuses more than limit bytes.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	}
	return data, err
}

// Decode returns a file's text in UTF-8, with lines that end in \n.
// The note, if not empty, says that the encoding is a guess.
func Decode(data []byte) (decoded, note string, err error) {
	if from := encodingOf(data); from != nil {
		if from == charmap.Windows1252 {
			note = "it is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if names look wrong"
		}
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", "", errors.New("this is not a text file")
	}
	const byteOrderMark, endOfFile = "\ufeff", "\x1a"
	decoded = strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), endOfFile)
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(decoded), note, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zero := bytes.IndexByte(data, 0)
	wide := zero >= 0 && len(data)%2 == 0
	switch {
	case begins("\xff\xfe\x00\x00"), begins("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case begins("\xff\xfe"), begins("\xfe\xff"), wide && zero%2 == 1 && bytes.Contains(data, []byte("\n\x00")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case wide && zero%2 == 0 && bytes.Contains(data, []byte("\x00\n")):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data):
		return nil
	}
	return charmap.Windows1252
}
