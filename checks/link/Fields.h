// Visits the fields of any plain struct, so that a field added to the integer
// language or the report is stored with no further code.
#pragma once

#include <cstddef>
#include <type_traits>

namespace vintv::link {
namespace detail {

struct AnyField {
  template <class Field> operator Field() const;
};

/// A struct takes as many initializers as it has fields, and no more.
template <class Struct, class... Seen> constexpr size_t countFields() {
  if constexpr (requires { Struct{Seen{}..., AnyField{}}; })
    return countFields<Struct, Seen..., AnyField>();
  else
    return sizeof...(Seen);
}

} // namespace detail

/// Calls \p Visit once, with all the fields of \p Value as its arguments.
template <class Struct, class Visitor>
void visitFields(Struct &Value, Visitor &&Visit) {
  constexpr size_t Count = detail::countFields<std::remove_const_t<Struct>>();
  static_assert(1 <= Count && Count <= 16, "add a case for this many fields");
#define VINTV_FIELDS(Number, ...)                                              \
  if constexpr (Count == (Number)) {                                           \
    auto &[__VA_ARGS__] = Value;                                               \
    Visit(__VA_ARGS__);                                                        \
  }
  VINTV_FIELDS(1, A)
  VINTV_FIELDS(2, A, B)
  VINTV_FIELDS(3, A, B, C)
  VINTV_FIELDS(4, A, B, C, D)
  VINTV_FIELDS(5, A, B, C, D, E)
  VINTV_FIELDS(6, A, B, C, D, E, F)
  VINTV_FIELDS(7, A, B, C, D, E, F, G)
  VINTV_FIELDS(8, A, B, C, D, E, F, G, H)
  VINTV_FIELDS(9, A, B, C, D, E, F, G, H, I)
  VINTV_FIELDS(10, A, B, C, D, E, F, G, H, I, J)
  VINTV_FIELDS(11, A, B, C, D, E, F, G, H, I, J, K)
  VINTV_FIELDS(12, A, B, C, D, E, F, G, H, I, J, K, L)
  VINTV_FIELDS(13, A, B, C, D, E, F, G, H, I, J, K, L, M)
  VINTV_FIELDS(14, A, B, C, D, E, F, G, H, I, J, K, L, M, N)
  VINTV_FIELDS(15, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O)
  VINTV_FIELDS(16, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P)
#undef VINTV_FIELDS
}

} // namespace vintv::link
