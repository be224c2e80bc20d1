#include "frontend/TypePool.h"

namespace vintv::frontend {

using ir::TypeKind;

TypePool::TypePool(ir::Program &Code) : Code(Code) {
  for (TypeId Id = 0; Id < Code.Types.size(); ++Id)
    ByKey[Code.Types[Id].Key] = Id;
}

TypeId TypePool::intern(ir::Type Made) {
  auto [Entry, IsNew] = ByKey.try_emplace(Made.Key, Code.Types.size());
  if (IsNew)
    Code.Types.push_back(std::move(Made));
  return Entry->second;
}

TypeId TypePool::pointerTo(TypeId Element, TypeKind Kind) {
  auto [Entry, IsNew] =
      Pointers.try_emplace({Element, static_cast<unsigned>(Kind)});
  if (IsNew) {
    const char *Mark = Kind == TypeKind::Reference ? " &" : " *";
    Entry->second = intern({.Kind = Kind,
                            .Key = Code.Types[Element].Key + Mark,
                            .Spelling = Code.Types[Element].Spelling + Mark,
                            .Element = Element,
                            .Size = PointerSize});
  }
  return Entry->second;
}

TypeId TypePool::arrayOf(TypeId Element, int64_t Length) {
  const std::string Bound =
      "[" + (Length < 0 ? "" : std::to_string(Length)) + "]";
  std::string Spelling = Code.Types[Element].Spelling;
  Spelling.insert(std::min(Spelling.find('['), Spelling.size()), Bound);
  return intern(
      {.Kind = TypeKind::Array,
       .Key = Code.Types[Element].Key + Bound,
       .Spelling = Spelling,
       .Element = Element,
       .Length = Length,
       .Size = std::max<int64_t>(Length, 0) * Code.Types[Element].Size});
}

TypeId TypePool::callable() {
  return intern({.Kind = TypeKind::Callable,
                 .Key = "virtual method",
                 .Spelling = "virtual method",
                 .Fields = {{"code", ir::CodeType, true},
                            {"object", pointerTo(ir::OpaqueType), true}}});
}

TypeId TypePool::wordOf(TypeId Character) {
  return intern({.Kind = TypeKind::String,
                 .Key = "word of " + Code.Types[Character].Key,
                 .Spelling = "word",
                 .Element = Character});
}

} // namespace vintv::frontend
