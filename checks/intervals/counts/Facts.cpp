#include "intervals/counts/Facts.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

namespace vintv::intervals::counts {

bool FunctionFacts::mayBeCounted(const ir::Program &Code, AtomId Base) const {
  if (Base == ir::None)
    return false;
  const Atom &Start = Atoms[Base];
  if (Start.Kind == AtomKind::Elements)
    return Code.Types[Start.Type].isUnsizedArray();
  return Start.Kind == AtomKind::Parameter || Start.Kind == AtomKind::Block ||
         holderOf(Base) != ir::None;
}

std::optional<Linear> FunctionFacts::bytesOf(const ir::Program &Code,
                                             AtomId Base) const {
  const Atom &Start = Atoms[Base];
  if (Start.Kind == AtomKind::Block)
    return Start.Inputs[0].Number;
  if (Start.Kind == AtomKind::Elements && Code.Types[Start.Type].Length >= 0)
    return Int(Code.Types[Start.Type].Length) *
           elementWidthOf(Code, Start.Type);
  return std::nullopt;
}

bool isText(const ir::Program &Code, ir::TypeId Array) {
  constexpr llvm::StringRef Characters[] = {"char", "wchar_t", "char8_t",
                                            "char16_t", "char32_t"};
  return llvm::is_contained(Characters,
                            Code.Types[Code.Types[Array].Element].Key);
}

} // namespace vintv::intervals::counts
