// What is known at one point of one path.
#pragma once

#include "prove/domain/Locations.h"
#include "prove/solver/Facts.h"

namespace vintv::prove {

/// The size that no sequence is taken to exceed. It leaves a little room in an
/// `int`, so that `2 * capacity + 4` fits in an `unsigned`.
constexpr Int LargestSize = MaxSize - 1023;

struct Value {
  enum class Form : uint8_t {
    /// As a pointer, it can only point to an exposed object.
    Unknown,
    Integer,
    Pointer,
    Null,
    Code,
    /// The size of the rows of a sequence that has no rows.
    Vacuous,
  };

  /// An integer's value, or a pointer's offset.
  Linear Number;
  Form Kind = Form::Unknown;
  /// An integer's type (SizeOfSequence for a size), a pointer's location, or a
  /// function.
  uint32_t Target = ir::None;
  Reason Why = nullptr;

  static constexpr uint32_t SizeOfSequence = ir::None;

  static Value unknown(Reason Why) { return {.Why = Why}; }
  static Value integer(Linear Number, ir::TypeId Type) {
    return {std::move(Number), Form::Integer, Type};
  }
  static Value size(Linear Number) {
    return integer(std::move(Number), SizeOfSequence);
  }
  static Value pointer(LocationId Target, Linear Offset = {}) {
    return {std::move(Offset), Form::Pointer, Target};
  }

  bool isUnknown() const { return Kind == Form::Unknown; }
  bool isInteger() const { return Kind == Form::Integer; }
  bool isPointer() const { return Kind == Form::Pointer; }
  bool isVacuous() const { return Kind == Form::Vacuous; }
  /// Whether the two differ in their numbers at most.
  bool isLike(const Value &Other) const {
    return Kind == Other.Kind && (isInteger() || Target == Other.Target);
  }
  bool operator==(const Value &Other) const {
    return isLike(Other) && Number == Other.Number;
  }
};

/// Names a cell. Registers sort first, by the depth of their frame.
class CellKey {
public:
  static CellKey reg(size_t Depth, ir::Register Reg) {
    return CellKey(Depth, Reg);
  }
  static CellKey result(size_t Depth) { return CellKey(Depth, ir::None); }
  /// Counts the laps of a loop, or the levels of a recursion, so that a step of
  /// two keeps its parity.
  static CellKey counter(size_t Depth, uint32_t Nesting) {
    return CellKey(Depth, FirstCounter + Nesting);
  }
  /// Holds a scalar's value, or a sequence's size.
  static CellKey memory(LocationId Where) { return CellKey(Memory, Where); }
  /// Holds a pointer to the element that a focus stands for.
  static CellKey source(LocationId Focus) { return CellKey(Source, Focus); }

  bool isRegister() const { return depth() < Memory; }
  bool isCounter() const { return isRegister() && index() >= FirstCounter; }
  bool isMemory() const { return depth() == Memory; }
  bool isSource() const { return depth() == Source; }
  uint32_t depth() const { return static_cast<uint32_t>(Bits >> 32); }
  /// The register, or the location.
  uint32_t index() const { return static_cast<uint32_t>(Bits); }
  CellKey withIndex(uint32_t Index) const { return CellKey(depth(), Index); }
  auto operator<=>(const CellKey &) const = default;

private:
  static constexpr uint32_t FirstCounter = ir::None / 2;
  static constexpr uint32_t Memory = ir::None - 1;
  static constexpr uint32_t Source = ir::None;
  CellKey(uint64_t Depth, uint32_t Index) : Bits((Depth << 32) | Index) {}
  uint64_t Bits;
};

struct Cell {
  CellKey Name;
  Value Held;
};

struct Premise;

struct State {
  explicit State(Symbols &Names) : Known(Names) {}

  /// Sorted by key. A missing cell is unknown.
  std::vector<Cell> Cells;
  /// Sorted: the roots that code which is not followed may have a pointer to.
  /// All that such a root points to is exposed too.
  llvm::SmallVector<LocationId, 2> Escaped;
  Facts Known;
  /// How the facts came about, when a certificate is wanted.
  const Premise *Trail = nullptr;

  Value *find(CellKey Name) {
    auto Found = position(Name);
    return Found != Cells.end() && Found->Name == Name ? &Found->Held : nullptr;
  }
  Value get(CellKey Name) const {
    auto Found = std::ranges::lower_bound(Cells, Name, {}, &Cell::Name);
    return Found != Cells.end() && Found->Name == Name ? Found->Held : Value();
  }
  void set(CellKey Name, Value Held) {
    auto Found = position(Name);
    if (Found != Cells.end() && Found->Name == Name)
      Found->Held = std::move(Held);
    else
      Cells.insert(Found, {Name, std::move(Held)});
  }
  void erase(CellKey Name) {
    if (auto Found = position(Name);
        Found != Cells.end() && Found->Name == Name)
      Cells.erase(Found);
  }
  void sortCells() { std::ranges::sort(Cells, {}, &Cell::Name); }

  bool hasEscaped(LocationId Top) const {
    return std::ranges::binary_search(Escaped, Top);
  }
  /// False if it already had.
  bool addEscaped(LocationId Top) {
    if (hasEscaped(Top))
      return false;
    Escaped.insert(std::ranges::lower_bound(Escaped, Top), Top);
    return true;
  }

private:
  std::vector<Cell>::iterator position(CellKey Name) {
    return std::ranges::lower_bound(Cells, Name, {}, &Cell::Name);
  }
};

using States = std::vector<State>;

} // namespace vintv::prove
