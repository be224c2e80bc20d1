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
# Runs the verifier after lowering, after simplifying and after linking.
config.environment["VINTV_VERIFY_IR"] = "1"
for name in ("HOME", "CCACHE_DIR", "XDG_CACHE_HOME"):
    if name in os.environ:
        config.environment[name] = os.environ[name]
config.available_features.add(f"llvm-{config.llvm_major}")
if config.compiler_is_cached:
    config.available_features.add("compiler-cache")

vintv = shlex.quote(os.path.join(config.build_root, "bin", "vintv"))
plugin = shlex.quote(os.path.join(config.build_root, "lib", "vintv-tidy.so"))
config.substitutions += [
    ("%vintv", vintv),
    ("%plugin", plugin),
    ("%tidy", f"clang-tidy --quiet --load {plugin} '--checks=-*,vintv-*'"),
    ("%examples", shlex.quote(os.path.join(config.source_root, "docs", "examples"))),
    # `%exits 2 COMMAND` passes only if COMMAND ends with that very status.
    ("%exits", shlex.quote(os.path.join(config.test_source_root, "expect-status"))),
    # An empty folder that no repository or .clang-tidy above it can reach into.
    ("%enter", "rm -rf %t && mkdir -p %t/.git && cd %t && echo '{}' > .clang-tidy"),
    ("%inputs", shlex.quote(os.path.join(config.test_source_root, "Inputs"))),
    ("%python", shlex.quote(sys.executable)),
    ("%root", shlex.quote(config.source_root)),
    ("%build", shlex.quote(config.build_root)),
    ("%cmake_settings", config.cmake_settings),
    ("%llvm", config.llvm_major),
]
