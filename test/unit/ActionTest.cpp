#include "Analyze.h"
#include "frontend/Lower.h"
#include "link/Encoding.h"

#include "clang/Frontend/ASTUnit.h"
#include "clang/Tooling/Tooling.h"

#include <gtest/gtest.h>

namespace vintv::advise {
namespace {

constexpr const char *Prelude = R"(#include "vector.h"
using Vec = std::vector<int>;
static int top(const Vec &v, int low, int high) {
  return low == high ? v[low] : v[low] + top(v, low + 1, high);
}
)";

constexpr const char *Vector = R"(#pragma clang system_header
namespace std {
template <class T> struct vector {
  unsigned long size() const;
  bool empty() const;
  const T &operator[](unsigned long) const;
};
}
)";

Report reportOn(const std::string &Text) {
  const std::unique_ptr<clang::ASTUnit> Parsed =
      clang::tooling::buildASTFromCodeWithArgs(
          Text, {"-std=c++20"}, "input.cc", "vintv",
          std::make_shared<clang::PCHContainerOperations>(),
          clang::tooling::getClangStripDependencyFileAdjuster(),
          {{"vector.h", Vector}});
  return analyze(frontend::lowerTranslationUnit(Parsed->getASTContext()), {});
}

TEST(Action, StatesThePreconditionThatEndsTheWarning) {
  const std::string Before = std::string(Prelude) + "namespace n {\n";
  const std::string Entry = R"(  template <class T>
  int best(const T &v) { return top(v, 0, (int)v.size() - 1); }
  template int best(const Vec &);
})";
  std::string Text = Before + Entry;
  const Report Found =
      link::decode<Report>(link::encode(reportOn(Text))).value_or(Report());
  ASSERT_EQ(Found.Diagnostics.size(), 1U);
  ASSERT_EQ(Found.Diagnostics[0].Actions.size(), 1U);
  for (const Fix &Edit : Found.Diagnostics[0].Actions[0].Edits)
    Text.replace(Edit.Where.Offset, Edit.Where.Length, Edit.Text);
  EXPECT_EQ(Text, Before + "  // vintv: requires !v.empty()\n" + Entry);
  EXPECT_TRUE(reportOn(Text).Diagnostics.empty());
}

} // namespace
} // namespace vintv::advise
