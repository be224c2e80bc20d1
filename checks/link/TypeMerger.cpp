#include "link/TypeMerger.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::link {

static bool isIncomplete(const ir::Type &Type) {
  return Type.Kind == ir::TypeKind::Opaque && Type.Size == 0;
}

static std::string layoutOf(const ir::Type &Type,
                            const std::vector<ir::Type> &Types) {
  std::string Layout =
      std::to_string(static_cast<int>(Type.Kind)) + "," +
      std::to_string(Type.Bits) + "," + std::to_string(Type.IsSigned) + "," +
      std::to_string(Type.Length) + "," +
      std::to_string(Type.isPointer() || Type.isSequence() ? 0 : Type.Size);
  for (const ir::Field &Field : Type.Fields)
    Layout += ";" + Field.Name + ":" + Types[Field.Type].Key + "@" +
              std::to_string(Field.Offset);
  return Layout;
}

TypeMerger::TypeMerger(std::vector<ir::Type> &Merged) : Merged(Merged) {
  for (const auto &[Id, Type] : llvm::enumerate(Merged))
    Ids[Type.Key] = Id;
}

/// A type whose layout is not the first for its key gets the layout added to
/// its key, and so does every type that is built from it.
std::vector<std::string>
TypeMerger::distinctKeys(const std::vector<ir::Type> &Types) {
  std::vector<std::string> Suffixes(Types.size());
  std::vector<std::vector<ir::TypeId>> Users(Types.size());
  std::vector<ir::TypeId> Pending;
  for (const auto &[Id, Type] : llvm::enumerate(Types)) {
    if (isIncomplete(Type))
      continue;
    Users[Type.Element].push_back(Id);
    for (const ir::Field &Field : Type.Fields)
      Users[Field.Type].push_back(Id);
    std::string Layout = layoutOf(Type, Types);
    if (Layouts.try_emplace(Type.Key, Layout).first->second != Layout) {
      Suffixes[Id] = "#" + Layout;
      Pending.push_back(Id);
    }
  }
  for (size_t Next = 0; Next < Pending.size(); ++Next)
    for (ir::TypeId User : Users[Pending[Next]])
      if (Suffixes[User].empty()) {
        Suffixes[User] = Suffixes[Pending[Next]];
        Pending.push_back(User);
      }
  for (size_t Id = 0; Id < Types.size(); ++Id)
    Suffixes[Id].insert(0, Types[Id].Key);
  return Suffixes;
}

std::vector<ir::TypeId> TypeMerger::add(const std::vector<ir::Type> &Types) {
  std::vector<std::string> Keys = distinctKeys(Types);
  std::vector<ir::TypeId> NewIds;
  for (const std::string &Key : Keys) {
    auto [Entry, IsNew] = Ids.try_emplace(Key, Merged.size());
    if (IsNew)
      Merged.emplace_back();
    NewIds.push_back(Entry->second);
  }
  for (size_t Id = 0; Id < Types.size(); ++Id) {
    ir::Type &Slot = Merged[NewIds[Id]];
    if (!isIncomplete(Slot)) {
      // The types that every program starts with know nothing of the target.
      Slot.Size = Slot.Size == 0 ? Types[Id].Size : Slot.Size;
      // C++ ignores `counted_by`, so only some files may have seen it.
      for (auto [Mine, Theirs] : llvm::zip(Slot.Fields, Types[Id].Fields))
        Mine.DeclaredCount = std::max(Mine.DeclaredCount, Theirs.DeclaredCount);
      continue;
    }
    Slot = Types[Id];
    Slot.Key = Keys[Id];
    Slot.Element = NewIds[Slot.Element];
    for (ir::Field &Field : Slot.Fields)
      Field.Type = NewIds[Field.Type];
  }
  return NewIds;
}

} // namespace vintv::link
