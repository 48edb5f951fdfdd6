version: "2"

run:
  allow-parallel-runners: true
  build-tags: [adapters]

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk # invisible characters that reorder source text
    - copyloopvar
    - durationcheck # a duration multiplied by a duration
    - errorlint # == on errors that may be wrapped
    - gocheckcompilerdirectives # a misspelt //go: line is silently ignored
    - makezero # append to a slice made with a length
    - misspell
    - nilnesserr # checking one error and returning another
    - nolintlint
    - reassign
    - rowserrcheck # a failed query looks like a short result
    - unconvert
    - wastedassign
  settings:
    govet:
      enable:
        - nilness
        - unusedwrite
    nolintlint:
      require-explanation: true
      require-specific: true
    unconvert:
      # float64(x*y) forbids a fused multiply-add: it is never redundant.
      fast-math: false

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
