# Save as .github/workflows/vintv.yml. OWNER is the account that holds vintv's
# repository, and REF is the tag of a release, or else a branch or a commit.
name: vintv
on: [push, pull_request]

permissions:
  contents: read
  # These two are for the upload to code scanning.
  actions: read
  security-events: write

jobs:
  vintv:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      # Install here what your project needs to be configured.
      - uses: OWNER/vintv/tool/action@REF
        # To fail on new findings and lost proofs only, commit a baseline and add:
        # with: {baseline: vintv-baseline.json, keep-proofs: true}
