package tests

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fence   = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")
	link    = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)$`)
)

// TestExamples runs each page's blocks in a folder of their own. The word after a block's language says how:
//
//	console           each $ line must succeed, and print just the lines that follow it: see showsWhole
//	console needs=X   the same, if the program X is there
//	sh long           takes minutes, so only the flags of wcfg-lcg are checked
//	yaml NAME         and any other language: saved as that file
//
// Then it follows the page's links. A picture with a .dot file beside it must be what the examples drew.
func TestExamples(t *testing.T) {
	t.Parallel()
	manual, _ := filepath.Glob("../docs/*.md")
	front, _ := filepath.Glob("../*.md")
	for _, page := range slices.Concat(manual, front) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			source := readPage(t, page)
			dir := t.TempDir()
			for _, block := range fence.FindAllStringSubmatch(source, -1) {
				runBlock(t, dir, block[1], block[2], block[3])
			}
			for _, found := range link.FindAllStringSubmatch(fence.ReplaceAllString(source, ""), -1) {
				target := page
				if found[1] != "" {
					target = filepath.Join(filepath.Dir(page), found[1])
				}
				checkPicture(t, dir, target)
				checkLink(t, target, found[2])
			}
		})
	}
}

func readPage(t *testing.T, page string) string {
	source, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

func runBlock(t *testing.T, dir, language, word, body string) {
	program, optional := strings.CutPrefix(word, "needs=")
	switch {
	case language == "console":
		if _, err := exec.LookPath(program); optional && err != nil {
			t.Logf("skipped an example: %v", err)
			return
		}
		for _, step := range strings.Split("\n"+body, "\n$ ")[1:] {
			command, shown, _ := strings.Cut(step, "\n")
			if output := shell(t, dir, command); !showsWhole(shown, output) {
				t.Errorf("the page shows\n$ %s\n%s\nbut the output is\n%s", command, shown, output)
			}
		}
	case language == "sh" && word == "long":
		commands := regexp.MustCompile(`(?m)^[^#\n]*\b(wcfg-lcg [a-z][^\n#|>]*)`)
		for _, found := range commands.FindAllStringSubmatch(body, -1) {
			shell(t, dir, found[1]+" --help")
		}
	case language == "text" || language == "mermaid":
	default:
		if err := os.WriteFile(filepath.Join(dir, word), []byte(body), 0o600); err != nil {
			t.Errorf("a %s block is neither run nor saved: %v", language, err)
		}
	}
}

func shell(t *testing.T, dir, line string) string {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip(err)
	}
	command := exec.CommandContext(t.Context(), "bash", "-c", line)
	command.Dir = dir
	clone, _ := filepath.Abs("..")
	command.Env = append(command.Environ(), "CLONE="+clone, "GOFLAGS=")
	output, err := command.CombinedOutput()
	if err != nil {
		t.Errorf("%s: %v\n%s", line, err, output)
	}
	return string(output)
}

// varying finds the times taken and the counters of a search, in text and in JSON.
var varying = regexp.MustCompile(`(\(|\bin |\bafter )(?:\d+m)?[\d.]+[µm]?s\b` +
	`|\d+( conflicts| decisions)` +
	`|("(?:\w*seconds|conflicts|decisions|propagations)":)[\d.e+-]+`)

// steady masks what varies between runs, and drops the blanks that a reader cannot see.
func steady(text string) string {
	var out strings.Builder
	for line := range strings.Lines(strings.TrimRight(varying.ReplaceAllString(text, "${1}${3}#${2}"), " \n")) {
		out.WriteString(strings.TrimRight(line, " \r\n") + "\n")
	}
	return out.String()
}

// showsWhole compares line for line, with standard output and error together.
// A line "..." stands for one or more lines, and " ..." at a line's end for the rest of it.
func showsWhole(shown, output string) bool {
	pattern := `\A`
	for line := range strings.Lines(steady(shown)) {
		start, cut := strings.CutSuffix(line, " ...\n")
		switch {
		case line == "...\n":
			pattern += `(?:.*\n)+`
		case cut:
			pattern += regexp.QuoteMeta(start) + `(?:[^\d\n].*)\n` // 2 must not pass for 24
		default:
			pattern += regexp.QuoteMeta(line)
		}
	}
	return regexp.MustCompile(pattern + `\z`).MatchString(steady(output))
}

func TestShowsWhole(t *testing.T) {
	const output = "note: Kim works 37h30m\noptimal: cost 24 (1.5s, 12 conflicts, 30 decisions)\n\nKim  w  w  \n"
	for shown, want := range map[string]bool{
		output: true,
		"note: Kim works 37h30m\noptimal: cost 24 (3ms, 0 conflicts, 1 decisions)\n\nKim  w  w": true,
		"note: Kim works 37h30m\noptimal: cost 25 (3ms, 0 conflicts, 1 decisions)\n\nKim  w  w": false,
		"note: Kim works 37h30m\noptimal: cost 24 (3ms, 0 conflicts, 1 decisions)\nKim  w  w":   false,
		"note: Kim works 37h30m\n...":    true,
		"note: Kim works 37h15m\n...":    false,
		"note: Kim works 37h30m":         false,
		"note: Kim\n...":                 false,
		"...\noptimal: cost 24 ...\n...": true,
		"...\noptimal: cost 2 ...\n...":  false,
		"optimal: cost 24 ...\n...":      false,
		"...\nKim  w  w\n...":            false,
		"":                               false,
	} {
		if showsWhole(shown, output) != want {
			t.Errorf("showsWhole(%q) is not %v", shown, want)
		}
	}
	if !showsWhole(`{"cost":8,"seconds":0.2,"conflicts":3}`, `{"cost":8,"seconds":1e-05,"conflicts":41}`) {
		t.Error("the statistics of JSON are not masked")
	}
}

// checkLink names a heading's anchor as GitHub does.
func checkLink(t *testing.T, target, anchor string) {
	if _, err := os.Stat(target); err != nil {
		t.Error(err)
		return
	}
	if anchor == "" {
		return
	}
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, found := range heading.FindAllStringSubmatch(fence.ReplaceAllString(readPage(t, target), ""), -1) {
		if strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-") == anchor {
			return
		}
	}
	t.Errorf("%s has no heading #%s", target, anchor)
}

// checkPicture compares sources, since what Graphviz renders depends on its version and the fonts.
func checkPicture(t *testing.T, dir, picture string) {
	name, isPicture := strings.CutSuffix(picture, ".png")
	source := name + ".dot"
	kept, keptErr := os.ReadFile(source)
	drawn, drawnErr := os.ReadFile(filepath.Join(dir, filepath.Base(source)))
	switch {
	case !isPicture || keptErr != nil && drawnErr != nil:
	case drawnErr != nil:
		t.Errorf("no example draws %s: %v", source, drawnErr)
	case os.Getenv("WCFG_REDRAW") != "":
		if err := os.WriteFile(source, drawn, 0o600); err != nil {
			t.Fatal(err)
		}
		shell(t, ".", "dot -Tpng -o "+picture+" "+source)
	case !bytes.Equal(kept, drawn):
		t.Errorf("%s is not what the example draws; run this test with WCFG_REDRAW=1, and look at it", source)
	}
}
