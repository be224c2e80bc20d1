// Plain data as compact bytes, to pass between processes and to store.
#pragma once

#include "ir/Program.h"
#include "link/Fields.h"

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <utility>

namespace vintv::link {
namespace detail {

__extension__ using Unsigned = unsigned __int128;

template <class T>
concept Number =
    std::is_integral_v<T> || std::is_enum_v<T> || std::is_same_v<T, Int>;
template <class T>
concept List = requires(std::remove_const_t<T> &Items) { Items.resize(0); };
template <class T>
concept Optional = requires(T &Value) { Value.has_value(); };
template <class T>
concept Pair = requires { typename T::first_type; };

template <class Record, class Visitor>
void visitParts(Record &Value, Visitor &Visit) {
  if constexpr (Pair<Record>) {
    Visit(Value.first, Value.second);
  } else if constexpr (std::is_same_v<const Record, const ir::Program>) {
    // A new table must be named here, and merged in Linker.cpp.
    auto &[Files, Texts, Types, Functions, Globals, Classes, Accesses, Calls,
           Edits] = Value;
    Visit(Files, Texts, Types, Functions, Globals, Classes, Accesses, Calls,
          Edits);
  } else {
    visitFields(Value, Visit);
  }
}

class Encoder {
public:
  template <class... Ts> void operator()(const Ts &...Values) {
    (write(Values), ...);
  }

  std::string Bytes;

private:
  /// The sign goes in the lowest bit, then seven bits to a byte.
  void writeNumber(Int Value) {
    Unsigned Rest = (Unsigned(Value) << 1) ^ Unsigned(Value >> 127);
    for (; Rest >= 0x80; Rest >>= 7)
      Bytes.push_back(static_cast<char>(Rest | 0x80));
    Bytes.push_back(static_cast<char>(Rest));
  }

  void write(const std::string &Text) {
    writeNumber(Text.size());
    Bytes += Text;
  }

  template <class T> void write(const T &Value) {
    if constexpr (Number<T>) {
      writeNumber(static_cast<Int>(Value));
    } else if constexpr (List<T>) {
      writeNumber(Value.size());
      for (const auto &Item : Value)
        write(Item);
    } else if constexpr (Optional<T>) {
      writeNumber(Value.has_value());
      if (Value)
        write(*Value);
    } else {
      visitParts(Value, *this);
    }
  }
};

class Decoder {
public:
  explicit Decoder(llvm::StringRef Bytes) : Rest(Bytes) {}

  template <class... Ts> void operator()(Ts &...Values) { (read(Values), ...); }

  bool succeeded() const { return !Failed && Rest.empty(); }

private:
  Int readNumber() {
    Unsigned Bits = 0;
    for (unsigned Shift = 0; Shift < 128 && !Rest.empty(); Shift += 7) {
      auto Byte = static_cast<unsigned char>(Rest.front());
      Rest = Rest.drop_front();
      Bits |= Unsigned(Byte & 0x7f) << Shift;
      if (Byte < 0x80)
        return Int(Bits >> 1) ^ -Int(Bits & 1);
    }
    Failed = true;
    return 0;
  }

  /// Every item takes a byte at least, which bounds what damage can allocate.
  size_t readCount() {
    Int Count = readNumber();
    Failed |= Count < 0 || Count > Int(Rest.size());
    return Failed ? 0 : static_cast<size_t>(Count);
  }

  void read(std::string &Text) {
    size_t Length = readCount();
    Text = Rest.take_front(Length);
    Rest = Rest.drop_front(Length);
  }

  template <class T> void read(T &Value) {
    if constexpr (Number<T>) {
      Value = static_cast<T>(readNumber());
    } else if constexpr (List<T>) {
      Value.resize(readCount());
      for (auto &Item : Value)
        read(Item);
    } else if constexpr (Optional<T>) {
      if (readNumber() != 0)
        read(Value.emplace());
    } else {
      visitParts(Value, *this);
    }
  }

  llvm::StringRef Rest;
  bool Failed = false;
};

} // namespace detail

template <class T> std::string encode(const T &Value) {
  detail::Encoder Out;
  Out(Value);
  return std::move(Out.Bytes);
}

/// Gives nothing unless the bytes hold exactly one value.
template <class T> std::optional<T> decode(llvm::StringRef Bytes) {
  detail::Decoder In(Bytes);
  std::optional<T> Value(std::in_place);
  In(*Value);
  if (!In.succeeded())
    Value.reset();
  return Value;
}

} // namespace vintv::link
