package tests

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// inspect is added to a page, and puts what the browser has made of it into the title.
const inspect = `<script>
const all = query => [...document.querySelectorAll(query)];
const filled = line => Math.abs(line.lastChild.getBoundingClientRect().right - line.getBoundingClientRect().right) < 3;
document.title = ["rows", all(".line").filter(filled).length, "charts", all("figure svg[role]").length,
  "foreign", all("img, b, link, iframe").length + all("script").length - 1,
  "overflow", document.documentElement.scrollWidth > innerWidth].join(" ");
</script>`

// render runs a command that writes a page, and returns the page as Chromium holds it.
func render(t *testing.T, input string, args ...string) (title, dom string) {
	t.Helper()
	need(t, "chromium")
	dir := t.TempDir()
	command := exec.CommandContext(t.Context(), "wcfg-lcg", append(args, "--format", "html")...)
	command.Stdin = strings.NewReader(input)
	page, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	if found := regexp.MustCompile(`(src|href)="|url\(|@import|ZgotmplZ`).Find(page); found != nil {
		t.Errorf("the page has %s", found)
	}
	file := filepath.Join(dir, "page.html")
	page = bytes.Replace(page, []byte("</body>"), []byte(inspect+"</body>"), 1)
	if err := os.WriteFile(file, page, 0o600); err != nil {
		t.Fatal(err)
	}
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"),
		"--window-size=1200,900", "--dump-dom", "file://" + file,
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium does not start as root with it
	}
	output, err := exec.CommandContext(t.Context(), "chromium", flags...).Output()
	found := regexp.MustCompile(`<title>(.*?)</title>`).FindSubmatch(output)
	if err != nil || found == nil {
		t.Fatalf("%v\n%.500s", err, output)
	}
	return string(found[1]), string(output)
}

func TestRosterPageKeepsNamesAsText(t *testing.T) {
	title, dom := render(t, `
slots: 4
symbols: ["</style><b>", rest]
grammar: S -> "</style><b>"{2} rest*
soft: {distance: hamming, cost: 2}
staff: [{name: "<script>1</script><img>", count: 200, fixed: {rest: 1}}]
demand: {"</style><b>": [200, 1, 0, 0]}
penalty: {under: 5}`, "solve", "-")
	if title != "rows 200 charts 1 foreign 0 overflow false" {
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
	title, _ := render(t, "", "study", "paper/a1-m3-s1", "--seeds", "1", "--samples", "2",
		"--strategies", "support,minimal,decomposition")
	if title != "rows 0 charts 11 foreign 0 overflow false" {
		t.Error(title)
	}
}
