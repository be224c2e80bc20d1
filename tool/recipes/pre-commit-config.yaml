# Add to .pre-commit-config.yaml. It needs an installed vintv and a configured build/.
repos:
  - repo: local
    hooks:
      - id: vintv
        name: vintv
        entry: vintv -p build
        language: system
        types_or: [c, c++]
        # A changed function can make a call in an unchanged file wrong.
        pass_filenames: false
