# Add to .pre-commit-config.yaml. It needs a configured build/, and vintv on the
# PATH, for which a link to bin/vintv in the unpacked archive will do.
repos:
  - repo: local
    hooks:
      - id: vintv
        name: vintv
        entry: vintv -p build
        # To fail on new findings and lost proofs only, commit a baseline and add:
        # args: [--baseline=vintv-baseline.json, --keep-proofs]
        language: system
        types_or: [c, c++]
        # A changed function can make a call in an unchanged file wrong.
        pass_filenames: false
