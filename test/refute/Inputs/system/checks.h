// The shapes of the checks of glog and the Guidelines Support Library.
#pragma once
#include <exception>
#include <ostream>
#include <string>

namespace logging {
struct Fatal {
  Fatal(const char *file, int line);
  Fatal(const char *file, int line, std::string *why);
  [[noreturn]] ~Fatal();
  std::ostream &stream();
};
struct Voidify {
  void operator&(std::ostream &) {}
};
std::string *explain(const char *text);
template <class T> const T &referable(const T &value) { return value; }
template <class A, class B> std::string *less(const A &a, const B &b, const char *text) {
  if (__builtin_expect(!!(a < b), 1))
    return nullptr;
  return explain(text);
}
inline void require(bool holds, const char *) {
  if (!holds)
    std::terminate();
}
} // namespace logging

#define ENSURE(condition) \
  static_cast<void>(0), !(__builtin_expect(!(condition), 0)) ? (void)0 \
    : logging::Voidify() & logging::Fatal(__FILE__, __LINE__).stream() << "failed: " #condition " "
#define ENSURE_OP(name, op, a, b) \
  while (std::string *why_ = logging::name(logging::referable(a), logging::referable(b), #a " " #op " " #b)) \
    logging::Fatal(__FILE__, __LINE__, why_).stream()
#define ENSURE_LT(a, b) ENSURE_OP(less, <, a, b)
#define DENSURE(condition) while (false) ENSURE(condition)
#define DENSURE_LT(a, b) while (false) ENSURE_LT(a, b)
#define Expects(condition) (__builtin_expect(!!(condition), 1) ? static_cast<void>(0) : std::terminate())
