#include "frontend/Lower.h"
#include "intervals/Spot.h"
#include "link/Keepers.h"
#include "prove/Prove.h"
#include "prove/transition/Summarize.h"

#include "clang/Frontend/ASTUnit.h"
#include "clang/Tooling/Tooling.h"

#include <gtest/gtest.h>

namespace vintv::prove {
namespace {

using NamedModel = std::map<std::string, int64_t>;

/// Those of the function `f`.
std::vector<NamedModel> countermodelsOf(const std::string &Text) {
  const std::unique_ptr<clang::ASTUnit> Parsed =
      clang::tooling::buildASTFromCodeWithArgs(Text, {"-std=c++20"});
  ir::Program Code = frontend::lowerTranslationUnit(Parsed->getASTContext());
  link::resolveKeepers(Code);
  intervals::Scope Judged(Code);
  intervals::spot(Code, Judged, TransitionSummarizer(Code, Judged));
  std::vector<NamedModel> Models;
  for (const auto &[Id, Found] : prove(Code, Judged).Countermodels)
    if (Code.Functions[Id].Name == "f")
      for (const Countermodel &Each : Found) {
        NamedModel &Named = Models.emplace_back();
        for (const auto &[Part, Number] : Each.Values)
          Named[ir::describe(Code, Id, ir::Form::of(Part))] =
              static_cast<int64_t>(Number);
      }
  return Models;
}

/// With a function `sum` on a closed interval.
std::string withSum(const std::string &Text) {
  return R"(static int sum(const int *a, int lo, int hi) {
    return lo > hi ? 0 : a[lo] + sum(a, lo + 1, hi);
  })" + Text;
}

TEST(Countermodels, GiveTheLeastCountThatPassesABuffer) {
  EXPECT_EQ(countermodelsOf(withSum(R"(int f(int n, int unused) {
    int buf[512] = {};
    return sum(buf, 0, (n - 1) / 2) + unused;
  })")),
            (std::vector<NamedModel>{{{"n", 1025}}}));
}

TEST(Countermodels, GiveTheKeyThatLeadsToAFaultOnAnOrdinaryInterval) {
  std::vector<NamedModel> Models =
      countermodelsOf(R"(int f(const int *a, int lo, int hi, int key) {
    if (lo > hi) return 0;
    if (key == 73421 + lo) return a[hi + 1];
    return a[lo] + f(a, lo + 1, hi, key);
  })");
  ASSERT_FALSE(Models.empty());
  EXPECT_EQ(
      Models.front(),
      (NamedModel{{"extent(a)", 1}, {"lo", 0}, {"hi", 0}, {"key", 73421}}));
}

TEST(Countermodels, GiveANegativeOperandOfARemainder) {
  std::vector<NamedModel> Models =
      countermodelsOf(withSum(R"(int f(int i, int n) {
    int a[8] = {};
    return n > 8 ? 0 : sum(a, i % n, n - 1);
  })"));
  ASSERT_FALSE(Models.empty());
  EXPECT_EQ(Models.front(), (NamedModel{{"i", -1}, {"n", 2}}));
}

TEST(Countermodels, AreNotGivenForWhatIsProved) {
  EXPECT_TRUE(countermodelsOf(withSum(R"(int f(int n) {
    int buf[512] = {};
    return n > 1024 ? 0 : sum(buf, 0, (n - 1) / 2);
  })"))
                  .empty());
}

} // namespace
} // namespace vintv::prove
