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

const (
	byteOrderMark = "\ufeff"
	endOfFile     = "\x1a"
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
	if from := wideEncoding(data); from != nil {
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", err
		}
	} else if !utf8.Valid(data) {
		data, note = decodeLegacy(data)
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", "", errors.New("this is not a text file")
	}
	decoded = strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), endOfFile)
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(decoded), note, nil
}

// wideEncoding returns nil unless the data is UTF-16 or UTF-32.
func wideEncoding(data []byte) encoding.Encoding {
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
	}
	return nil
}

// decodeLegacy reads Windows-1252. If the text is mostly UTF-8, it reads only the stray bytes that way.
func decodeLegacy(data []byte) (decoded []byte, note string) {
	var multibyte, strays, firstStray int
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if size > 1 {
			multibyte++
		} else if r == utf8.RuneError {
			if strays == 0 {
				firstStray = at
			}
			strays++
			r = charmap.Windows1252.DecodeByte(data[at])
		}
		decoded = utf8.AppendRune(decoded, r)
		at += size
	}
	if multibyte >= strays || bytes.HasPrefix(data, []byte(byteOrderMark)) {
		line := 1 + bytes.Count(data[:firstStray], []byte("\n"))
		return decoded, fmt.Sprintf("it is UTF-8 but for %s, from line %d, read as Windows-1252",
			Count(strays, "byte"), line)
	}
	decoded = decoded[:0]
	for _, b := range data {
		decoded = utf8.AppendRune(decoded, charmap.Windows1252.DecodeByte(b))
	}
	return decoded, "it is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if names look wrong"
}
