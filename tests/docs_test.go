package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestExamples runs each page's blocks in a folder of their own. The word after a block's language says how:
//
//	console           each $ line must succeed, and print the lines that follow it
//	console needs=X   the same, if the program X is there
//	sh long           takes minutes, so only the flags of wcfg-lcg are checked
//	yaml NAME         and any other language: saved as that file
func TestExamples(t *testing.T) {
	fence := regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```$")
	clone, _ := filepath.Abs("..")
	t.Setenv("CLONE", clone)
	t.Setenv("GOFLAGS", "")
	pages, _ := filepath.Glob("../docs/*.md")
	for _, page := range append(pages, "../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			source, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			for _, block := range fence.FindAllStringSubmatch(string(source), -1) {
				runBlock(t, dir, block[1], block[2], block[3])
			}
			for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(string(source), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
					t.Error(err)
				}
			}
		})
	}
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
			command, wanted, _ := strings.Cut(step, "\n")
			output := shell(t, dir, command)
			for line := range strings.SplitSeq(wanted, "\n") {
				whole := regexp.MustCompile(regexp.QuoteMeta(line) + `([^\d.]|$)`) // 2 must not pass for 24
				if !whole.MatchString(output) {
					t.Errorf("%s does not print %q, but\n%s", command, line, output)
				}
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
	output, err := command.CombinedOutput()
	if err != nil {
		t.Errorf("%s: %v\n%s", line, err, output)
	}
	return string(output)
}
