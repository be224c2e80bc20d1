// What a unit defines and uses. Linking is planned on outlines, which are small
// enough to keep for a whole project.
#pragma once

#include "link/Unit.h"

#include "llvm/ADT/ArrayRef.h"

namespace vintv::link {

/// A function or a global.
struct LinkSymbol {
  /// A hash of the link name, or 0 if other files cannot name it.
  uint64_t Name = 0;
  /// A hash of where it is defined, or 0 if it is only declared.
  uint64_t Place = 0;
  /// Equal for the copies that a header's definition leaves in several units.
  uint64_t Definition = 0;
  /// A hash of a function's instructions, which tells apart the variants that
  /// different flags make of one definition.
  uint64_t Body = 0;
  uint32_t ParameterCount = 0;
  bool IsInHeader = false;
  /// An instance of a template, with arguments that vintv has chosen.
  bool IsGuess = false;
  /// Other symbols of the same unit.
  std::vector<uint32_t> Uses;

  bool isDefined() const { return Place != 0; }
};

struct Outline {
  std::string Source;
  std::string Object;
  bool HasMain = false;
  uint32_t FunctionCount = 0;
  /// The functions, then the globals.
  std::vector<LinkSymbol> Symbols;
  std::vector<ir::UncheckedTemplate> Unchecked;

  bool isGlobal(uint32_t Index) const { return Index >= FunctionCount; }
};

Outline outlineOf(const LoweredUnit &Lowered);

/// Those that no unit has an instance of, each once, in the order of the text.
std::vector<ir::UncheckedTemplate>
uncheckedTemplates(llvm::ArrayRef<Outline> Units);

} // namespace vintv::link
