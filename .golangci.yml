version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, unparam]
  settings:
    errcheck:
      exclude-functions:
        # These write to buffers, whose flush is checked, or to a terminal.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # These are deferred, on files that were only read or are temporary.
        - (*os.File).Close
        - (io.ReadCloser).Close
        - (*github.com/xuri/excelize/v2.File).Close
        - (*github.com/xuri/excelize/v2.Rows).Close
        - os.Remove
        - os.RemoveAll
  exclusions:
    rules:
      # Words of other languages, and a label that the thesis prints that way.
      - path: (cutlist/vocabulary|cutlist/stockcolumns|format/\w+_test|thesis/tracetext|thesis/instances)\.go
        linters: [misspell]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
