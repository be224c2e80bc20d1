#include "frontend/SourceMap.h"

#include "frontend/Budgets.h"

namespace vintv::frontend {

constexpr StringRef DirectiveMark = "vintv:";
constexpr StringRef PreconditionMarks[] = {"\\pre", "@pre"};

CharSourceRange SourceMap::fileRange(SourceRange Tokens) const {
  return Lexer::makeFileCharRange(CharSourceRange::getTokenRange(Tokens),
                                  Sources, Context.getLangOpts());
}

ir::Span SourceMap::span(FileID File, unsigned Offset, unsigned Length) {
  auto [Entry, IsNew] = FileNumbers.try_emplace(File, Files.size());
  if (IsNew) {
    Files.push_back(File);
    const OptionalFileEntryRef Named = Sources.getFileEntryRefForID(File);
    Code.Files.emplace_back(
        Named ? Named->getName()
              : Sources.getBufferName(Sources.getLocForStartOfFile(File)));
  }
  const unsigned Line = Sources.getLineNumber(File, Offset);
  // Clang may scan back to the start of the line, however long that is.
  const auto [Start, IsFirst] = LineStarts.try_emplace({Entry->second, Line});
  if (IsFirst)
    Start->second = Offset + 1 - Sources.getColumnNumber(File, Offset);
  return {Entry->second, Line, Offset + 1 - Start->second, Offset, Length};
}

ir::Span SourceMap::span(SourceRange Tokens) {
  if (Tokens.getBegin().isInvalid())
    return {};
  if (Tokens.getEnd().isInvalid())
    Tokens.setEnd(Tokens.getBegin());
  CharSourceRange Range = fileRange(Tokens);
  if (Range.isInvalid())
    Range = Lexer::getAsCharRange(Sources.getExpansionRange(Tokens), Sources,
                                  Context.getLangOpts());
  if (Range.isInvalid())
    return {};
  const auto [File, Begin] = Sources.getDecomposedLoc(Range.getBegin());
  const auto [EndFile, End] = Sources.getDecomposedLoc(Range.getEnd());
  return span(File, Begin, File == EndFile && Begin < End ? End - Begin : 0);
}

StringRef SourceMap::bytes(const ir::Span &Where) const {
  if (Where.File == ir::None)
    return {};
  return Sources.getBufferData(Files[Where.File])
      .substr(Where.Offset, Where.Length);
}

static std::string onOneLine(StringRef Text) {
  std::string Line;
  for (StringRef Rest = Text.take_front(budget::TextLength); !Rest.empty();) {
    const auto [First, Others] = Rest.split('\n');
    Line += (Line.empty() ? "" : " ") + First.trim().str();
    Rest = Others;
  }
  return Text.size() > budget::TextLength ? Line + "..." : Line;
}

std::string SourceMap::text(const Expr *Written) {
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(Written))
    return text(Default->getExpr());
  const CharSourceRange Range = fileRange(Written->getSourceRange());
  if (Range.isValid())
    return onOneLine(
        Lexer::getSourceText(Range, Sources, Context.getLangOpts()));
  // Part of a macro's body, which the user knows by what it expands to.
  std::string Printed;
  llvm::raw_string_ostream Out(Printed);
  PrintingPolicy Policy = Context.getPrintingPolicy();
  Policy.SuppressImplicitBase = true;
  Written->IgnoreParenImpCasts()->printPretty(Out, nullptr, Policy);
  return onOneLine(Printed);
}

const std::vector<SourceMap::Comment> &SourceMap::comments(FileID File) {
  auto [Entry, IsNew] = Comments.try_emplace(File);
  const StringRef Text = Sources.getBufferData(File);
  const auto Has = [&](StringRef Mark) { return Text.contains(Mark); };
  if (!IsNew || (!Has(DirectiveMark) && llvm::none_of(PreconditionMarks, Has)))
    return Entry->second;
  Lexer Raw(Sources.getLocForStartOfFile(File), Context.getLangOpts(),
            Text.begin(), Text.begin(), Text.end());
  Raw.SetCommentRetentionState(true);
  Token Next;
  for (Raw.LexFromRawLexer(Next); Next.isNot(tok::eof);
       Raw.LexFromRawLexer(Next)) {
    const unsigned Begin = Sources.getFileOffset(Next.getLocation());
    if (Next.is(tok::comment))
      Entry->second.push_back(
          {Begin, Begin + Next.getLength(), Next.isAtStartOfLine()});
  }
  return Entry->second;
}

/// Whether a condition cannot end here, and so goes on in the next line.
static bool isUnfinished(StringRef Line) {
  return Line.ends_with("&&") || Line.ends_with("||");
}

std::vector<ir::Directive> SourceMap::marked(SourceRange Definition,
                                             StringRef Mark) {
  if (Definition.getBegin().isInvalid() ||
      comments(Sources.getFileID(Sources.getFileLoc(Definition.getBegin())))
          .empty())
    return {};
  const ir::Span Whole = span(Definition);
  if (Whole.File == ir::None)
    return {};
  const std::vector<Comment> &All = comments(Files[Whole.File]);
  const StringRef Text = Sources.getBufferData(Files[Whole.File]);
  size_t Begin = Text.rfind('\n', Whole.Offset) + 1;
  const size_t End = Text.find('\n', Whole.Offset + Whole.Length);
  auto Next = llvm::partition_point(
      All, [&](const Comment &Each) { return Each.Begin < Begin; });
  for (; Next != All.begin(); Begin = (--Next)->Begin) {
    const Comment &Before = *std::prev(Next);
    if (!Before.StartsLine || !Text.slice(Before.End, Begin).trim().empty())
      break;
  }

  std::vector<ir::Directive> Found;
  for (; Next != All.end() && Next->Begin < End; ++Next) {
    const StringRef Words = Text.slice(Next->Begin, Next->End);
    for (size_t At = Words.find(Mark); At != StringRef::npos;
         At = Words.find(Mark, At + 1)) {
      const auto LineFrom = [](StringRef Rest) {
        return Rest.split('\n').first.split("*/").first.rtrim();
      };
      const StringRef Line = LineFrom(Words.substr(At));
      if (llvm::isAlpha(Mark.back()) && Line.size() > Mark.size() &&
          llvm::isAlpha(Line[Mark.size()]))
        continue;
      std::string Said = Line.substr(Mark.size()).trim().str();
      for (StringRef Rest =
               Text.slice(Next->Begin + At, End).split('\n').second;
           isUnfinished(Said) && !Rest.empty();
           Rest = Rest.split('\n').second) {
        StringRef More = LineFrom(Rest).ltrim();
        if (Words.starts_with("//") && !More.consume_front("//!") &&
            !More.starts_with("//"))
          break;
        Said += " " + More.ltrim("/*").trim().str();
      }
      Found.push_back({std::move(Said),
                       span(Files[Whole.File], Next->Begin + At, Line.size())});
    }
  }
  return Found;
}

std::vector<ir::Directive> SourceMap::directives(SourceRange Definition) {
  return marked(Definition, DirectiveMark);
}

std::vector<ir::Directive>
SourceMap::documentedPreconditions(SourceRange Definition) {
  std::vector<ir::Directive> Found;
  for (const StringRef Mark : PreconditionMarks)
    llvm::append_range(Found, marked(Definition, Mark));
  return Found;
}

} // namespace vintv::frontend
