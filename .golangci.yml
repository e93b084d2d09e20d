version: "2"

run:
  tests: true
  timeout: 15m

linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    errcheck:
      # A buffered writer reports its error on Flush, and nothing can be done
      # about a message that cannot be shown.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        # These return their receiver, which happens to be an error.
        - (*glpc/frontend.Diagnostic).WithFix
        - (*glpc/frontend.Diagnostic).WithHelp
        - (*glpc/frontend.Diagnostic).WithLabel
        - (*glpc/frontend.Diagnostic).WithNote
        - (*glpc/frontend.Diagnostic).WithRelated
    exhaustive:
      # A switch over a closed set names every member, or says what the rest do.
      default-signifies-exhaustive: true
    misspell:
      locale: UK
      ignore-rules: [globalize, globalized, localize, localized] # madGLP's own terms
      mode: restricted # comments only: Go's own identifiers are American

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
