version: "2"
linters:
  default: standard
  enable: [errorlint, gocognit, gocritic, intrange, lll, modernize, revive, unconvert, unparam, usetesting]
  settings:
    gocognit:
      min-complexity: 35
    lll:
      line-length: 120
      tab-width: 4
    modernize:
      disable: [stringsbuilder] # short texts read better with +=
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
