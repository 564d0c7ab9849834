package tests

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// inspect is added to a page, and puts what the browser has made of it into the title. It also lays the page out
// in a frame as wide as a phone, since a window cannot be that narrow.
const inspect = `<script>
const all = query => [...document.querySelectorAll(query)];
const inside = line => line.lastChild.getBoundingClientRect().right < line.getBoundingClientRect().right + 1;
const overflows = view => view.document.documentElement.scrollWidth > view.innerWidth;
document.currentScript.remove();
all("details").forEach(part => part.open = true);
const found = ["rows", all(".line").filter(inside).length, "charts", all("figure svg[role]").length,
  "foreign", all("img, b, link, iframe, script").length, "overflow", overflows(window)];
const phone = document.createElement("iframe");
phone.width = 390;
phone.srcdoc = "<!DOCTYPE html>" + document.documentElement.outerHTML;
phone.onload = () => {
  document.title = [...found, overflows(phone.contentWindow)].join(" ");
  phone.remove();
};
document.body.append(phone);
</script>`

// browse opens a page in Chromium, and returns what that prints.
func browse(t *testing.T, page []byte, flags ...string) []byte {
	t.Helper()
	need(t, "chromium")
	if found := regexp.MustCompile(`src="|href="[^#]|url\(|@import|ZgotmplZ`).Find(page); found != nil {
		t.Errorf("the page has %s", found)
	}
	dir := t.TempDir()
	file := filepath.Join(dir, "page.html")
	if err := os.WriteFile(file, page, 0o600); err != nil {
		t.Fatal(err)
	}
	flags = append(flags,
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir="+filepath.Join(dir, "profile"))
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium does not start as root with it
	}
	output, err := exec.CommandContext(t.Context(), "chromium", append(flags, "file://"+file)...).Output()
	if err != nil {
		t.Fatalf("%v\n%.500s", err, output)
	}
	return output
}

// inspected returns a page as Chromium holds it.
func inspected(t *testing.T, page []byte) (title, dom string) {
	t.Helper()
	page = bytes.Replace(page, []byte("</body>"), []byte(inspect+"</body>"), 1)
	output := browse(t, page, "--window-size=1200,900", "--dump-dom")
	found := regexp.MustCompile(`<title>(.*?)</title>`).FindSubmatch(output)
	if found == nil {
		t.Fatalf("there is no title in %.500s", output)
	}
	return string(found[1]), string(output)
}

// render inspects the page that a command writes.
func render(t *testing.T, input string, args ...string) (title, dom string) {
	t.Helper()
	need(t, "chromium")
	command := exec.CommandContext(t.Context(), "wcfg-lcg", append(args, "--format", "html")...)
	command.Stdin = strings.NewReader(input)
	page, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return inspected(t, page)
}

// printed returns the text on each sheet of paper.
func printed(t *testing.T, page []byte) []string {
	t.Helper()
	need(t, "pdftotext")
	file := filepath.Join(t.TempDir(), "page.pdf")
	browse(t, page, "--no-pdf-header-footer", "--print-to-pdf="+file)
	text, err := exec.CommandContext(t.Context(), "pdftotext", "-layout", file, "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
}

func TestAWeekOf25PrintsOnOneSheetWithoutCosts(t *testing.T) {
	t.Parallel()
	shop := shopRota(t, 25, 8, 5)
	page := bytes.Replace(pageOf(t, shop), []byte("<details"), []byte("<details open"), 1)
	sheets := printed(t, page)
	if len(sheets) != 7 {
		t.Fatalf("the week and six open days take %d sheets", len(sheets))
	}
	for _, want := range []string{"4–10 January 2027", "Amara Okafor", "Łucja Okafor", "Sun 10 Jan", "closed"} {
		if !strings.Contains(sheets[0], want) {
			t.Errorf("the first sheet lacks %s:\n%s", want, sheets[0])
		}
	}
	paper := strings.Join(sheets, "")
	_, office, _ := strings.Cut(string(page), "<details")
	for _, secret := range append([]roster.Cost{shop.Report.Cost}, shop.Report.Weights...) {
		if figure := secret.String(); strings.Contains(paper, figure) || !strings.Contains(office, figure) {
			t.Errorf("%s is on paper, or not in the planner's part", figure)
		}
	}
	if found := regexp.MustCompile(`(?i)cost|cheap|bound|penalt`).FindString(paper); found != "" {
		t.Errorf("the paper speaks of %s", found)
	}
}

func TestEachWeekOfAWardHasItsSheet(t *testing.T) {
	t.Parallel()
	sheets := printed(t, pageOf(t, wardRota(t, 25, 4)))
	if len(sheets) != 4 || !strings.Contains(sheets[3], "25–31 January 2027") {
		t.Errorf("four weeks print as %q", sheets)
	}
}

func TestSplitShiftsStayOnOneSheet(t *testing.T) {
	t.Parallel()
	shop := shopRota(t, 25, 8, 5)
	const lunch, off = 3, 4
	for _, row := range shop.Roster {
		for slot, symbol := range row {
			if symbol == lunch {
				row[slot] = off
			}
		}
	}
	if first := printed(t, pageOf(t, shop))[0]; !strings.Contains(first, "Cover") {
		t.Errorf("the first sheet lacks the last row:\n%s", first)
	}
}

func TestAWeekFitsAPhone(t *testing.T) {
	t.Parallel()
	shop := shopRota(t, 10, 17, 4)
	shop.Changes = shop.Rota().Changes(make(roster.Roster, 10))
	title, _ := inspected(t, pageOf(t, shop))
	if title != fmt.Sprintf("rows %d charts 0 foreign 0 overflow false false", len(shop.Changes)) {
		t.Error(title)
	}
}

func TestRosterPageKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	title, dom := render(t, `
slots: 4
symbols: ["</style><b>", rest]
grammar: S -> "</style><b>"{2} rest*
soft: {distance: hamming, cost: 2}
staff: [{name: "<script>1</script><img>", count: 200, fixed: {rest: 1}}]
demand: {"</style><b>": [200, 1, 0, 0]}
penalty: {under: 5}`, "solve", "-")
	if title != "rows 200 charts 1 foreign 0 overflow false false" {
		t.Error(title)
	}
	for _, want := range []string{
		"&lt;script&gt;1&lt;/script&gt;&lt;img&gt; 200: rest in place of", "<td>200</td><td>400</td>", "<td>405</td>",
	} {
		if !strings.Contains(dom, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestStudyPageHasItsCharts(t *testing.T) {
	t.Parallel()
	title, _ := render(t, "", "study", testkit.Sized("brackets", "paper/a1-m3-s1"), "--seeds", "1", "--samples", "2",
		"--strategies", "support,minimal,decomposition")
	if title != "rows 0 charts 11 foreign 0 overflow false false" {
		t.Error(title)
	}
}

func TestTheLinesOfARingTakeOneSheetAndSoDoesEachRolledOutWeek(t *testing.T) {
	t.Parallel()
	shop := shopRota(t, 25, 8, 5)
	shop.Model.Groups = []roster.Group{{Name: "Assistant", Count: 13}, {Name: "Cashier", Count: 12}}
	shop.Model.Cycle = roster.Rotate
	shop.RollOut, _ = report.ParseExtent("2w")
	sheets := printed(t, pageOf(t, shop))
	if !strings.Contains(sheets[0], "Line 13") || !strings.Contains(sheets[0], "Cover") {
		t.Errorf("the first sheet lacks a row:\n%s", sheets[0])
	}
	last := sheets[len(sheets)-1]
	if !strings.Contains(last, "11–17 January") || !strings.Contains(last, "Cashier 12") {
		t.Errorf("the last sheet is not the whole second week:\n%s", last)
	}
}
