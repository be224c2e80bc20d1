// Decides what each name means, what is kept, and which units go together.
#pragma once

#include "link/Outline.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::link {

struct SymbolRef {
  uint32_t Unit = 0;
  uint32_t Index = 0;

  bool operator==(const SymbolRef &) const = default;
};

struct Binding {
  /// The definition that the symbol stands for; itself if there is no other.
  SymbolRef Target;
  /// Whether this very definition goes into the linked program.
  bool IsKept = false;
  /// Whether it is a guessed instance, of which no copy is kept.
  bool IsNeedless = false;
  /// Whether the symbol is left undefined although a definition has its name:
  /// several are equally near, or their parameters differ from its own.
  bool IsAmbiguous = false;
  /// Whether `Target` is only one of several equally near variants of a source.
  bool HasOtherVariants = false;
};

struct LinkPlan {
  /// For each unit, for each of its symbols.
  std::vector<std::vector<Binding>> Bindings;
  /// Sets of units that share nothing, and so can be analyzed apart.
  std::vector<std::vector<uint32_t>> Groups;

  const Binding &operator[](SymbolRef Ref) const {
    return Bindings[Ref.Unit][Ref.Index];
  }
  Binding &operator[](SymbolRef Ref) { return Bindings[Ref.Unit][Ref.Index]; }
};

/// A compilation database does not say what is linked with what. So a name with
/// several definitions means the nearest, by object file and then by source
/// file, and a unit with a `main` never uses another such unit.
LinkPlan planLinking(llvm::ArrayRef<Outline> Units);

} // namespace vintv::link
