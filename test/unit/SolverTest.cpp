// The fast path of the solver is held against isl, and isl against counting.
#include "prove/solver/Equations.h"
#include "prove/solver/Facts.h"
#include "prove/solver/Isl.h"

#include <gtest/gtest.h>

#include <random>

namespace vintv::prove {
namespace {

class RandomSystems : public testing::Test {
protected:
  int between(int Least, int Most) {
    return Least + static_cast<int>(Random() % (Most - Least + 1));
  }

  Linear randomSum(Symbol Count) {
    Linear Sum(between(-6, 6));
    for (int Left = between(1, 3); Left > 0; --Left)
      Sum = Sum.plus(Linear::of(Random() % Count), between(-3, 3));
    return Sum;
  }

  static bool follows(Symbols &Names, std::vector<Linear> Given,
                      const Linear &Goal) {
    Given.push_back(Goal.negated());
    return hasNoSolution(Names, Given);
  }

  /// Adds conditions for as long as they leave a solution.
  std::vector<Linear> fill(Symbols &Names, Facts &Known) {
    std::vector<Linear> Given;
    for (int Left = between(1, 9); Left > 0; --Left) {
      Given.push_back(randomSum(Names.next()));
      if (Facts More = Known; More.assume(Given.back())) {
        Known = More;
      } else {
        EXPECT_TRUE(hasNoSolution(Names, Given));
        Given.pop_back();
      }
    }
    return Given;
  }

  Symbols mixedSymbols() {
    constexpr Range Kinds[] = {
        {0, MaxSize}, {-MaxSize - 1, MaxSize}, {0, (Int(1) << 64) - 1}, {0, 1}};
    Symbols Names;
    for (int Left = between(2, 11); Left > 0; --Left)
      Names.make({Kinds[between(0, 3)]});
    return Names;
  }

private:
  std::minstd_rand Random{7}; // NOLINT(bugprone-random-generator-seed)
};

TEST_F(RandomSystems, TheFastPathClaimsOnlyWhatIslConfirms) {
  int Tight = 0;
  constexpr int Rounds = 400;
  for (int Round = 0; Round < Rounds; ++Round) {
    Symbols Names = mixedSymbols();
    Facts Known(Names);
    std::vector<Linear> Given = fill(Names, Known);
    Linear Sum = randomSum(Names.next());
    Known.sharpen(randomSum(Names.next()));
    Int Least = Known.least(Sum);
    ASSERT_TRUE(follows(Names, Given, Sum - Least)) << "round " << Round;
    Tight += follows(Names, Given, Sum - Least - 1) ? 0 : 1;
  }
  EXPECT_GT(Tight, Rounds * 3 / 4);
}

TEST_F(RandomSystems, TheExactAnswerIsThatOfTryingEveryPoint) {
  int Entailed = 0;
  for (int Round = 0; Round < 400; ++Round) {
    Symbols Names;
    for (int Left = 3; Left > 0; --Left)
      Names.make({{-4, 3}});
    Facts Known(Names);
    std::vector<Linear> Given = fill(Names, Known);
    Linear Goal = randomSum(3);
    bool Holds = true;
    for (int Point = 0; Point < 512; ++Point) {
      auto Keeps = [&](const Linear &Sum) {
        Int Total = Sum.Constant;
        for (auto [Name, Factor] : Sum.Terms)
          Total += Int(Factor) * (((Point >> (3 * Name)) & 7) - 4);
        return Total >= 0;
      };
      Holds &= Keeps(Goal) || !std::ranges::all_of(Given, Keeps);
    }
    ASSERT_EQ(Known.entailsExactly(Goal), Holds) << "round " << Round;
    Entailed += Holds ? 1 : 0;
  }
  EXPECT_GT(Entailed, 40);
}

TEST_F(RandomSystems, ProjectionKeepsOnlyConsequences) {
  for (int Round = 0; Round < 100; ++Round) {
    Symbols Names = mixedSymbols();
    Facts Known(Names);
    std::vector<Linear> Given = fill(Names, Known);
    Known.project([](Symbol Name) { return Name % 2 == 0; });
    for (const Linear &Each : Known.conditions())
      ASSERT_TRUE(follows(Names, Given, Each)) << "round " << Round;
  }
}

TEST(Facts, FindsTheEqualityThatTwoBoundsMake) {
  Symbols Names;
  Linear Index = Linear::of(Names.make({{0, 100}}));
  Linear Size = Linear::of(Names.make({{0, 100}}));
  Facts Known(Names);
  ASSERT_TRUE(Known.assume(Size - Index));
  EXPECT_TRUE(Known.equalities().empty());
  ASSERT_TRUE(Known.assume(Index - Size));
  EXPECT_EQ(Known.equalities().size(), 1U);
}

TEST(Facts, KeepsWhatIsTameWhenTheTableauOverflows) {
  Symbols Names;
  auto Fresh = [&] { return Linear::of(Names.make({{-MaxSize, MaxSize}})); };
  Linear Index = Fresh();
  Linear Size = Fresh();
  Facts Known(Names);
  ASSERT_TRUE(Known.assume(Index));
  ASSERT_TRUE(Known.assume(Size - Index - 1));
  Linear Last = Fresh();
  ASSERT_TRUE(Known.assume(Last - 1));
  for (int64_t Factor : {999'983, 999'979, 999'961, 999'959}) {
    Linear Next = Fresh();
    ASSERT_TRUE(Known.assume((Next * Factor) - (Last * (Factor - 1000)) - 1));
    Last = Next;
  }
  EXPECT_EQ(Known.least(Index), 0);
  EXPECT_EQ(Known.least(Size), 1);
  EXPECT_EQ(Known.least(Index * 1000), 0);
  EXPECT_FALSE(Known.entailsExactly(Size - 2));
}

TEST(Equations, KeepTheSumThatAMergeStepKeeps) {
  Linear Left = Linear::of(0);
  Linear Right = Linear::of(1);
  Linear Out = Linear::of(2);
  // All start at 0; one step takes from the left, the next from the right.
  std::vector<Linear> Once =
      commonEqualities({Left, Right, Out}, {1, 0, 1}, {});
  ASSERT_EQ(Once, (std::vector{Right, Out - Left}));
  EXPECT_EQ(commonEqualities(Once, {1, 1}, {}),
            std::vector{Out - Left - Right});
}

} // namespace
} // namespace vintv::prove
