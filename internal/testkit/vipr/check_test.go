package vipr_test

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit/vipr"
)

// edited returns a file of testdata with changes, each of the form "old => new", separated by "; ".
func edited(t *testing.T, file, changes string) *strings.Reader {
	t.Helper()
	content, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(content), "\r", "")
	for change := range strings.SplitSeq(changes, "; ") {
		before, after, _ := strings.Cut(change, " => ")
		if change != "" && strings.Count(text, before) != 1 {
			t.Fatalf("%s does not have %q exactly once", file, before)
		}
		text = strings.Replace(text, before, after, 1)
	}
	return strings.NewReader(text)
}

func TestValidCertificatesGiveTheirClaims(t *testing.T) {
	for _, c := range []struct{ file, changes, want string }{
		{"branch", "", "false 13/4 13/4 1"},
		{"branch", "uns 8 7 10 9 => uns 10 9 8 7", "false 13/4 13/4 1"},
		{"branch", "range 13/4 13/4 => range 3 inf", "false 3/1 <nil> 1"},
		{"branch", "range 13/4 13/4 => range -inf 4.5", "false <nil> 9/2 1"},
		{"parity", "", "true <nil> <nil> 0"},
		{"parity", "infeas => range 7 inf", "false 7/1 <nil> 0"},
		{"most", "", "false 2/1 2/1 0"},
	} {
		claim, err := vipr.Check(edited(t, c.file+".vipr", c.changes))
		if err != nil {
			t.Errorf("%+v: %v", c, err)
		} else if got := fmt.Sprint(claim.Infeasible, claim.Lower, claim.Upper, claim.Splits); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestEachFaultIsRefused(t *testing.T) {
	for _, c := range []struct{ file, changes, want string }{
		{"branch", "VER 1.0 => VER 1.1", "expected 1.0"},
		{"branch", "VAR 3 => % late\nVAR 3", "expected VAR"},
		{"branch", "VAR 3 => VAR 2", "expected INT"},
		{"branch", "one a short => one a a", "two variables"},
		{"branch", "INT 2\n0 1 => INT 2\n1 1", "listed twice"},
		{"branch", "INT 2\n0 1 => INT 2\n0 3", "from 0 to 2"},
		{"branch", "OBJ min => OBJ least", "min or max"},
		{"branch", "2 1 2 2 5/4 => 2 1 2 1 5/4", "listed twice"},
		{"branch", "1 2 2 5/4 => 1 2 2 5/0", "a number"},
		{"branch", "1 2 2 5/4 => 1 2 2 125e-2", "a number"},
		{"branch", "CON 7 5 => CON 6 5", "expected RTP"},
		{"branch", "CON 7 5 => CON 7 7", "not on one variable"},
		{"branch", "CON 7 5 => CON 7 8", "more bounds"},
		{"branch", "unit E => unit Q", "L, E or G"},
		{"branch", "unit E => need E", "two constraints"},
		{"branch", "RTP range => RTP span", "infeas or range"},
		{"branch", "SOL 2 => SOL 1", "no solution reaches"},
		{"branch", "SOL 2 => SOL 3", "SOL: expected"},
		{"branch", "DER 5 => DER 4", "the end of the file"},
		{"branch", "DER 5 => DER 6", "ends too soon"},

		{"branch", "dear 2 0 1 1 2 => dear 2 0 1 1 3/2", "a is not whole"},
		{"branch", "dear 2 0 1 1 2 => dear 2 0 1 1 1", "breaks need"},
		{"branch", "dear 2 0 1 1 2 => dear 1 1 2", "breaks unit"},
		{"branch", "range 13/4 13/4 => range 3 3", "no solution reaches"},
		{"most", "range 2 2 => range 3 3", "no solution reaches"},

		{"branch", "left G 13/4 => left G 3.250001", "combination does not dominate"},
		{"branch", "left G => left E", "combination does not dominate"},
		{"branch", "left G => left L", "combination does not dominate"},
		{"branch", "2 5/4 } => 2 1.5 }", "combination does not dominate"},
		{"branch", "7 -1/2 => 7 1/2", "mixes directions"},
		{"branch", "lin 2 9 2 2 => lin 3 9 1 9 1 2", "combined twice"},
		{"branch", "lin 2 9 2 2 5/4 => lin 1 10 1", "from 0 to 9"},
		{"branch", "lin 2 9 2 2 5/4 => sol", "asm, lin, rnd or uns"},
		{"branch", "} 11 => } 10", "after its last use"},

		{"parity", "up G -1 => up G 0", "combination does not dominate"},
		{"parity", "down L -2 => down L -3", "combination does not dominate"},
		{"parity", "floor G -3 => floor G -4", "combination does not dominate"},
		{"parity", "rnd 1 0 => lin 1 0", "combination does not dominate"},
		{"parity", "INT 2\n0 1 => INT 1\n0", "need not be whole"},
		{"parity", "rnd 1 0 1/2 => rnd 1 0 1/4", "need not be whole"},
		{"parity", "floor G => floor E", "equation cannot be rounded"},

		{"branch", "INT 2\n0 1 => INT 1\n0", "no split"},
		{"branch", "many G 2 => many G 3", "no split"},
		{"branch", "many G 2 => many E 2", "no split"},
		{"branch", "few L 1 => few L 3/4; many G 2 => many G 7/4; right G 4 => right G 7/2", "no split"},
		{"branch", "many G 2 1 1 1 => many G 2 1 1 1/2; 9 2 2 => 9 4 2", "no split"},
		{"branch", "uns 8 7 10 9 => uns 8 3 10 9", "not an assumption"},
		{"branch", "uns 8 7 10 9 => uns 8 7 10 10", "not an assumption"},
		{"branch", "both G 13/4 => both G 4", "branch left does not dominate"},
		{"branch", "right G 4 => right G 3", "branch right does not dominate"},

		{"branch", "uns 8 7 10 9 => uns 8 9 10 7", "still assumes few"},
		{"branch", "uns 8 7 10 9 => uns 8 7 8 9", "still assumes few"},
		{"branch", "uns 8 7 10 9 => lin 1 10 1", "still assumes many"},
		{"parity", "rnd 1 0 1/2 => asm", "still assumes up"},
		{"branch", "both G 13/4 => both G 3", "does not prove"},
		{"branch", "range 13/4 13/4 => infeas", "does not prove"},
		{"parity", "absurd G 1 => absurd G 0", "does not prove"},
		{"most", "top L 2 => top L 3", "does not prove"},
		{"most", "DER 1\ntop L 2 OBJ { rnd 2 0 3 1 3 } -1 => DER 0", "nothing is derived"},
	} {
		_, err := vipr.Check(edited(t, c.file+".vipr", c.changes))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v", c, err)
		}
	}
}

func TestACertificateCutShortIsRefused(t *testing.T) {
	whole := edited(t, "branch.vipr", "")
	for length := range whole.Size() - 1 {
		if _, err := vipr.Check(io.NewSectionReader(whole, 0, length)); err == nil {
			t.Errorf("the first %d bytes are accepted", length)
		}
	}
}

func TestSameModelFindsEachDifference(t *testing.T) {
	claim, err := vipr.Check(edited(t, "branch.vipr", ""))
	if err != nil {
		t.Fatal(err)
	}
	if err := claim.SameModel(edited(t, "branch.lp", "")); err != nil {
		t.Fatal(err)
	}
	for changes, want := range map[string]string{
		"1.25 => 1.250001":                   "objectives differ",
		"0 one => 1 one":                     "objectives differ",
		"\n a\n => \n":                       "a is an integer in only one",
		"End => short End":                   "short is an integer in only one",
		"End => b End":                       "only the LP has the variable b",
		"a <= 2 => a <= 3":                   "upper bound on a differs",
		"a <= 2 => ":                         "upper bound on a is missing in the LP",
		"a <= 2 => a <= 2 one <= 1":          "upper bound on one is missing in the certificate",
		"<= -3 => <= -2":                     "row need differs",
		"<= -3 => = -3":                      "row need differs",
		"- 2 a => + 2 a":                     "row need differs",
		"need: => want:":                     "row need is missing in the LP",
		"Bounds => more: 0 one <= -1 Bounds": "row more is missing in the certificate",
		"End => ":                            "ends too soon",

		"+ 1.25 short => ; - 1 short => ; short <= 3 => ": "only the certificate has the variable short",
	} {
		err := claim.SameModel(edited(t, "branch.lp", changes))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", changes, err, want)
		}
	}
}
