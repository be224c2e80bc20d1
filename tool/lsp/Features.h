// What the editor is shown of a snapshot.
#pragma once

#include "lsp/Workspace.h"

#include "llvm/Support/LSP/Protocol.h"

namespace vintv::tool {

class Features {
public:
  /// Gives the URI by which the client knows a canonical path.
  using UriOfFile = std::function<llvm::lsp::URIForFile(const std::string &)>;

  Features(AnalyzedDocument &Shown, UriOfFile UriOf)
      : Shown(Shown), UriOf(std::move(UriOf)) {}

  llvm::json::Array diagnostics();
  llvm::json::Array codeActions(const llvm::lsp::Range &Selection);
  std::optional<llvm::lsp::Hover> hover(const llvm::lsp::Position &Cursor,
                                        bool InMarkdown);
  std::vector<llvm::lsp::InlayHint> inlayHints(const llvm::lsp::Range &Visible);

private:
  llvm::lsp::Range rangeOf(const Location &Where);
  Location anchorOf(const ReportedWarning &Warning) const;
  llvm::json::Value diagnosticOf(const ReportedWarning &Warning);
  llvm::json::Value actionOf(const ReportedWarning &Warning,
                             const std::string &Title,
                             llvm::ArrayRef<Fix> Edits, bool IsPreferred);
  std::string titleOf(const Fix &Edit);
  std::optional<Fix> suppressionOf(const ReportedWarning &Warning);

  AnalyzedDocument &Shown;
  UriOfFile UriOf;
};

} // namespace vintv::tool
