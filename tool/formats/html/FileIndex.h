// The results sorted by file, and the links between the parts of the page.
#pragma once

#include "findings/Results.h"
#include "support/SourceText.h"

#include <map>

namespace vintv::tool::html {

struct ListedFile {
  std::string Path;
  /// From the root, and ending in a slash. Empty for the root itself.
  std::string Folder;
  std::string Name;
  /// That of its section. Ids are numbered, so they hold no text of the user's.
  std::string Id;
  std::vector<const FunctionReport *> Functions;
  std::vector<const AccessReport *> Accesses;
  std::vector<const ReportedWarning *> Warnings;
};

/// Holds the files that have a function, an access or a warning.
class FileIndex {
public:
  FileIndex(const Results &Found, SourceCache &Sources);

  /// By folder, then by name.
  const std::vector<ListedFile> &files() const { return Files; }
  const SourceText &textOf(llvm::StringRef File) const { return Sources[File]; }
  /// False if the file is gone, or has become too short.
  bool canQuote(const Location &Where) const;

  /// The proof and the reason, and the warnings whose runs fail here.
  std::vector<std::string> explain(const AccessReport &Access) const;

  /// Such as "sort.cpp:24:3", as a link if the page has that line.
  std::string place(const Location &Where) const;
  /// \p Markup, as a link if the page has that line.
  std::string link(const Location &Where, const std::string &Markup) const;
  std::string idOf(const ReportedWarning &Warning) const;

private:
  const Results &Found;
  SourceCache &Sources;
  std::vector<ListedFile> Files;
  std::map<std::string, std::string> IdsByPath;
  /// By the file, offset and length of the access that fails.
  std::map<std::tuple<std::string, uint32_t, uint32_t>,
           std::vector<const ReportedWarning *>>
      WarningsByFault;
};

std::string idOfLine(const std::string &FileId, uint32_t Line);

} // namespace vintv::tool::html
