# pre-commit's `rust` language cannot install from a workspace, so this builds the Python package. It needs cargo.
- id: inicheck
  name: inicheck
  description: Checks INI files against their master configs
  entry: inicheck --skip-unclaimed
  language: python
  files: \.(ini|cfg|cnf|conf)$
  require_serial: true

- id: inicheck-installed
  name: inicheck
  description: The same, with the inicheck that is on the PATH
  entry: inicheck --skip-unclaimed
  language: system
  files: \.(ini|cfg|cnf|conf)$
  require_serial: true
