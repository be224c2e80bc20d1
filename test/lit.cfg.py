"""Tells lit where the tests are and what their RUN lines may use."""

import os
import shlex
import sys

import lit.formats

config.name = "vintv"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".c", ".cpp", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")

# Puts the right FileCheck, not, count, split-file and clang first.
config.environment["PATH"] = config.llvm_bin + os.pathsep + os.environ["PATH"]
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
for name in ("HOME", "CCACHE_DIR"):
    if name in os.environ:
        config.environment[name] = os.environ[name]
config.available_features.add(f"llvm-{config.llvm_major}")

vintv = shlex.quote(os.path.join(config.build_root, "bin", "vintv"))
plugin = shlex.quote(os.path.join(config.build_root, "lib", "vintv-tidy.so"))
config.substitutions += [
    ("%vintv", vintv),
    ("%plugin", plugin),
    ("%tidy", f"clang-tidy --quiet --load {plugin} '--checks=-*,vintv-*'"),
    ("%python", shlex.quote(sys.executable)),
    ("%root", shlex.quote(config.source_root)),
    ("%build", shlex.quote(config.build_root)),
    ("%llvm", config.llvm_major),
]
