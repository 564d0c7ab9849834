package tests

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// eachRecord runs a test on each section of an archive that every release has.
func eachRecord(t *testing.T, name string, test func(t *testing.T, dir string, record txtar.File)) {
	for _, dir := range []string{firstRelease, secondRelease} {
		archive, err := txtar.ParseFile(filepath.Join(dir, name))
		if err != nil || len(archive.Files) == 0 {
			t.Fatalf("%s has no records: %v", dir, err)
		}
		for _, record := range archive.Files {
			t.Run(filepath.Base(dir)+" "+record.Name, func(t *testing.T) { test(t, dir, record) })
		}
	}
}

// A flag is what a program may rely on in a line of --help.
type flag struct {
	short, fallback string
	takesValue      bool
	choices         []string
}

var (
	flagLine    = regexp.MustCompile(`^  (?:(-\w), | {4})(--[\w-]+)( \S+)?`)
	flagStart   = regexp.MustCompile(`(?m)^(  -\w, |      )--`)
	flagDefault = regexp.MustCompile(` \(default (\S+)\)$`)
	flagChoices = regexp.MustCompile(`: (\w+(?:, \w+)+)$`)
)

func flagsIn(help string) map[string]flag {
	flags := map[string]flag{}
	for entry := range strings.SplitSeq(flagStart.ReplaceAllString(help, "\x00$0"), "\x00") {
		line := flagLine.FindStringSubmatch(entry)
		if line == nil {
			continue
		}
		f := flag{short: line[1], takesValue: line[3] != ""}
		usage := strings.Join(strings.Fields(entry), " ")
		// A list, such as the strategies of a study, may grow.
		if found := flagDefault.FindStringSubmatch(usage); found != nil && found[1][0] != '[' {
			f.fallback = found[1]
		}
		if found := flagChoices.FindStringSubmatch(flagDefault.ReplaceAllString(usage, "")); found != nil {
			f.choices = strings.Split(found[1], ", ")
		}
		flags[line[2]] = f
	}
	return flags
}

func TestReleasedFlagsStay(t *testing.T) {
	t.Parallel()
	eachRecord(t, "flags.txtar", func(t *testing.T, dir string, record txtar.File) {
		released := flagsIn(string(record.Data))
		if lines := len(flagStart.FindAll(record.Data, -1)); len(released) != lines {
			t.Fatalf("%d of %d flags were read", len(released), lines)
		}
		current := flagsIn(shell(t, dir, "wcfg-lcg "+record.Name+" --help"))
		for name, then := range released {
			now, kept := current[name]
			dropped := func(choice string) bool { return !slices.Contains(now.choices, choice) }
			if !kept || now.takesValue != then.takesValue || slices.ContainsFunc(then.choices, dropped) ||
				then.short != "" && now.short != then.short || then.fallback != "" && now.fallback != then.fallback {
				t.Errorf("%s is %+v, but was %+v", name, now, then)
			}
		}
	})
}

// Each record is a command line, with the release's exit status and JSON.
func TestReleasedStatusesAndJSONStay(t *testing.T) {
	t.Parallel()
	eachRecord(t, "answers.txtar", func(t *testing.T, dir string, record txtar.File) {
		command := exec.CommandContext(t.Context(), "wcfg-lcg", strings.Fields(record.Name)...)
		command.Dir = dir
		output, err := command.Output()
		status, answer, _ := bytes.Cut(record.Data, []byte("\n"))
		if got := fmt.Sprint("exit ", exitStatus(err)); got != string(status) {
			t.Fatalf("%s, but the release had %s", got, status)
		}
		if len(bytes.TrimSpace(answer)) == 0 {
			return
		}
		now, then := shapeOf(t, output, ""), shapeOf(t, answer, "")
		for path, kind := range then {
			if now[path] != kind {
				t.Errorf("%s is %q, but was %q", path, now[path], kind)
			}
		}
	})
}

// shapeOf maps each path in a JSON value to its kind. The verdict must keep its value too.
func shapeOf(t *testing.T, value json.RawMessage, path string) map[string]string {
	value = bytes.TrimSpace(value)
	var object map[string]json.RawMessage
	var list []json.RawMessage
	shape := map[string]string{}
	switch {
	case !json.Valid(value):
		t.Fatalf("this is no JSON: %s", value)
	case path == ".status", path == ".cost":
		shape[path] = string(value)
	case value[0] == 'n':
		shape[path] = "null"
	case json.Unmarshal(value, &object) == nil:
		shape[path] = "object"
		for key, member := range object {
			maps.Copy(shape, shapeOf(t, member, path+"."+key))
		}
	case json.Unmarshal(value, &list) == nil:
		shape[path] = "list"
		for _, item := range list {
			maps.Copy(shape, shapeOf(t, item, path+"[]"))
		}
	case value[0] == '"':
		shape[path] = "string"
	case value[0] == 't', value[0] == 'f':
		shape[path] = "boolean"
	default:
		shape[path] = "number"
	}
	return shape
}
