"""Writes the sources that the benchmark needs beside the corpus."""

import json
from pathlib import Path

USUAL_HEADERS = "".join(
    f"#include <{name}>\n" for name in ("algorithm", "iostream", "map", "string", "vector")
)

NO_INTERVALS = """
int count_words(const std::vector<std::string> &words) {
  std::map<std::string, int> counts;
  for (const std::string &word : words)
    ++counts[word];
  std::vector<int> sizes;
  for (const auto &entry : counts)
    sizes.push_back(entry.second);
  std::sort(sizes.begin(), sizes.end());
  std::cout << counts.size() << '\\n';
  return sizes.empty() ? 0 : sizes.back();
}
"""

SEARCH = """
int search_N(const std::vector<int> &v, int key, int low, int high) {
  if (low > high)
    return -N;
  int mid = low + (high - low) / 2;
  if (v[mid] == key)
    return mid;
  return v[mid] < key ? search_N(v, key, mid + 1, high) : search_N(v, key, low, mid - 1);
}
"""

CALLER = """
int search_N(const std::vector<int> &v, int key, int low, int high);
int find_M(const std::vector<int> &v, int key) {
  return search_N(v, key, 0, static_cast<int>(v.size()) - 1);
}
"""


def numbered(number: int, callee: int) -> str:
    caller = CALLER.replace("_N", f"_{callee}").replace("_M", f"_{number}")
    return SEARCH.replace("N", str(number)) + caller


def header_heavy_files(folder: Path) -> list[Path]:
    includes = {
        "usual.cpp": USUAL_HEADERS,
        "everything.cpp": "#include <bits/stdc++.h>\n",
        "concurrent.cpp": USUAL_HEADERS + "#include <future>\n#include <regex>\n",
    }
    for name, text in includes.items():
        (folder / name).write_text(text + NO_INTERVALS)
    return [folder / name for name in includes]


def file_of_functions(folder: Path, count: int) -> Path:
    path = folder / f"functions_{count}.cpp"
    path.write_text("#include <vector>\n" + "".join(numbered(n, n) for n in range(count)))
    return path


def project_of_files(folder: Path, count: int) -> Path:
    """Each file calls into the next, so that all are linked into one program."""
    project = folder / f"project_{count}"
    project.mkdir()
    entries = []
    for number in range(count):
        name = f"part_{number}.cpp"
        (project / name).write_text(USUAL_HEADERS + numbered(number, (number + 1) % count))
        entries.append({"directory": str(project), "file": name, "command": f"g++ -c {name}"})
    (project / "compile_commands.json").write_text(json.dumps(entries))
    return project
