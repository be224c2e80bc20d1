// Places in the user's files, and the words found there.
#pragma once

#include "frontend/Clang.h"
#include "ir/Program.h"

namespace vintv::frontend {

class SourceMap {
public:
  SourceMap(ASTContext &Context, ir::Program &Code)
      : Context(Context), Sources(Context.getSourceManager()), Code(Code) {}

  /// From the start of the first token to the end of the last.
  ir::Span span(SourceRange Tokens);
  /// The span with the line and the column of its offset.
  ir::Span relocated(const ir::Span &Where) {
    return span(Files[Where.File], Where.Offset, Where.Length);
  }
  /// The expression as it was written, on one line.
  std::string text(const Expr *Written);
  StringRef bytes(const ir::Span &Where) const;
  /// The `vintv:` comments before, in or on the last line of a definition.
  std::vector<ir::Directive> directives(SourceRange Definition);
  /// The same for Doxygen's `\pre` and `@pre`, each with the text after it.
  std::vector<ir::Directive> documentedPreconditions(SourceRange Definition);

private:
  struct Comment {
    unsigned Begin;
    unsigned End;
    bool StartsLine;
  };

  CharSourceRange fileRange(SourceRange Tokens) const;
  ir::Span span(FileID File, unsigned Offset, unsigned Length);
  /// Empty for a file that holds no directive and no precondition.
  const std::vector<Comment> &comments(FileID File);
  /// The rest of each line that has the mark, in a definition's comments.
  std::vector<ir::Directive> marked(SourceRange Definition, StringRef Mark);

  ASTContext &Context;
  const SourceManager &Sources;
  ir::Program &Code;
  llvm::DenseMap<FileID, uint32_t> FileNumbers;
  std::vector<FileID> Files;
  /// By file and line.
  llvm::DenseMap<std::pair<uint32_t, unsigned>, unsigned> LineStarts;
  llvm::DenseMap<FileID, std::vector<Comment>> Comments;
};

} // namespace vintv::frontend
