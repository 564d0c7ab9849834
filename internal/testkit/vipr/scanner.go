package vipr

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"regexp"
	"strconv"
)

// A scanner reads words. It keeps its first error, and gives harmless values from then on.
type scanner struct {
	words   *bufio.Scanner
	numbers map[string]*big.Rat // a few numbers make up most of a file
	err     error
}

const (
	longestWord    = 1 << 24
	mostRemembered = 1 << 16
)

func scanWords(r io.Reader) *scanner {
	words := bufio.NewScanner(r)
	words.Buffer(nil, longestWord)
	words.Split(bufio.ScanWords)
	return &scanner{words: words, numbers: map[string]*big.Rat{}}
}

// scanCertificate skips the comment lines with which a certificate may begin.
func scanCertificate(r io.Reader) *scanner {
	in := bufio.NewReader(r)
	s := scanWords(in)
	for s.err == nil {
		first, err := in.Peek(1)
		s.keep(err)
		if err != nil || first[0] != '%' {
			break
		}
		_, err = in.ReadString('\n')
		s.keep(err)
	}
	return s
}

func (s *scanner) keep(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scanner) unexpected(word, wanted string) {
	s.keep(fmt.Errorf("expected %s, found %q", wanted, word))
}

// next is valid until the next call.
func (s *scanner) next() []byte {
	if s.err != nil {
		return nil
	}
	if !s.words.Scan() {
		s.keep(s.words.Err())
		s.keep(errors.New("the file ends too soon"))
		return nil
	}
	return s.words.Bytes()
}

func (s *scanner) word() string { return string(s.next()) }

func (s *scanner) expect(wanted string) {
	if word := s.word(); word != wanted {
		s.unexpected(word, wanted)
	}
}

func (s *scanner) expectEnd() {
	if s.err == nil && s.words.Scan() {
		s.unexpected(s.words.Text(), "the end of the file")
	}
	s.keep(s.words.Err())
}

// integerOf wants one from least up to, but without, end.
func (s *scanner) integerOf(word []byte, least, end int) int {
	n, err := strconv.Atoi(string(word))
	if err != nil || n < least || n >= end {
		s.unexpected(string(word), fmt.Sprintf("an integer from %d to %d", least, end-1))
		return 0
	}
	return n
}

func (s *scanner) count() int        { return s.integerOf(s.next(), 0, math.MaxInt) }
func (s *scanner) index(end int) int { return s.integerOf(s.next(), 0, end) }

// repeat reads that many entries, or stops at an error.
func (s *scanner) repeat(count int, read func()) {
	for i := 0; i < count && s.err == nil; i++ {
		read()
	}
}

func (s *scanner) number() *big.Rat { return s.numberOf(s.next()) }

func (s *scanner) numberOf(word []byte) *big.Rat {
	if known, ok := s.numbers[string(word)]; ok {
		return known
	}
	value, ok := parseNumber(string(word))
	if !ok {
		s.unexpected(string(word), "a number")
		return new(big.Rat)
	}
	if len(s.numbers) == mostRemembered {
		clear(s.numbers)
	}
	s.numbers[string(word)] = value
	return value
}

// numberForm leaves out what only math/big reads: exponents, other bases, and leading zeros that mean octal.
var numberForm = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+|/[1-9][0-9]*)?$`)

func parseNumber(word string) (*big.Rat, bool) {
	if !numberForm.MatchString(word) {
		return nil, false
	}
	return new(big.Rat).SetString(word)
}
