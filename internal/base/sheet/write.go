package sheet

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// WriteCSV writes records so that a spreadsheet shows each cell as the text that it is.
// The columns with the headings in signed hold numbers, which may begin with a minus.
func WriteCSV(w io.Writer, records [][]string, signed ...string) error {
	for _, record := range records {
		for i, cell := range record {
			if len(signed) == 0 || !slices.Contains(signed, records[0][i]) {
				record[i] = defuse(cell)
			}
		}
	}
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(records); err != nil {
		return err
	}
	written := out.String()
	if utf8.RuneCountInString(written) != len(written) {
		written = "\ufeff" + written // without it, Excel takes UTF-8 for a code page
	}
	_, err := io.WriteString(w, written)
	return err
}

// defuse puts an apostrophe before what a spreadsheet would run as a formula, and before an apostrophe.
func defuse(cell string) string {
	first, _ := utf8.DecodeRuneInString(Trim(cell))
	if strings.ContainsRune("=+-@'＝＋－＠", first) || Trim(cell) != cell {
		return "'" + cell
	}
	return cell
}
