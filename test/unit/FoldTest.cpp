#include "ir/Fold.h"

#include "ir/Program.h"

#include <gtest/gtest.h>

namespace vintv::ir {
namespace {

TEST(Fold, KeepsTheExactResultApartFromTheFittedOne) {
  const Program Code;
  const Type &Signed = Code.Types[IntType];
  const Type &Unsigned = Code.Types[SizeType];
  EXPECT_EQ(exactResult(Op::Sub, Unsigned, 0, 1), -1);
  EXPECT_EQ(fold(Op::Sub, Unsigned, 0, 1), Unsigned.max());
  EXPECT_EQ(exactResult(Op::Add, Signed, Signed.max(), 1), Signed.max() + 1);
  EXPECT_FALSE(fold(Op::Add, Signed, Signed.max(), 1));
  EXPECT_EQ(fold(Op::Mul, Unsigned, Unsigned.max(), Unsigned.max()), 1);
  EXPECT_EQ(fold(Op::Shl, Signed, 1, 31), Signed.min());
}

TEST(Fold, GivesNothingForAnUndefinedOperation) {
  const Program Code;
  const Type &Signed = Code.Types[IntType];
  EXPECT_FALSE(fold(Op::Rem, Signed, 1, 0));
  EXPECT_FALSE(fold(Op::Div, Signed, Signed.min(), -1));
  EXPECT_FALSE(fold(Op::Shr, Signed, 1, 32));
  EXPECT_FALSE(fold(Op::Shl, Signed, 1, -1));
}

} // namespace
} // namespace vintv::ir
