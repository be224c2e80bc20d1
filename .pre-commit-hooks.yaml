- id: vintv
  name: vintv
  description: Proves or refutes array indexing. Needs vintv on the PATH and a configured build folder.
  entry: vintv
  args: [-p, build]
  language: system
  types_or: [c, c++]
  # A changed function can make a call in an unchanged file wrong.
  pass_filenames: false
