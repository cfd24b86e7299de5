version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, nilerr, unconvert, unparam]
  settings:
    staticcheck:
      # ST1005 wants error fragments; ours are whole sentences, shown to the user as they are.
      checks: [all, -ST1005]
formatters:
  enable: [gofmt]
