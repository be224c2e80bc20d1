// Adds types to Program::Types, each once.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

namespace vintv::frontend {

using ir::TypeId;

class TypePool {
public:
  explicit TypePool(ir::Program &Code);

  /// The reference is good until the next type is made.
  const ir::Type &operator[](TypeId Id) const { return Code.Types[Id]; }
  /// Gives the type that has the same key, if there is one.
  TypeId intern(ir::Type Made);
  bool hasKey(llvm::StringRef Key) const { return ByKey.contains(Key); }

  TypeId pointerTo(TypeId Element, ir::TypeKind Kind = ir::TypeKind::Pointer);
  /// With a length of -1, stands for all the elements around a pointer.
  TypeId arrayOf(TypeId Element, int64_t Length = -1);
  /// The slot of a virtual method.
  TypeId callable();
  /// A string of such characters, also in C.
  TypeId wordOf(TypeId Character);

protected:
  ir::Program &Code;
  /// In bytes.
  int64_t PointerSize = 0;

private:
  llvm::DenseMap<std::pair<TypeId, unsigned>, TypeId> Pointers;
  llvm::StringMap<TypeId> ByKey;
};

} // namespace vintv::frontend
