// Package instances reads instance files, holds the bundled ones, and generates retail days.
// docs/format.md describes the file.
package instances
