#include "ir/Integer.h"
#include "ir/Program.h"

#include <gtest/gtest.h>

namespace vintv {
namespace {

ir::Type integerType(uint8_t Bits, bool IsSigned) {
  return {.Kind = ir::TypeKind::Integer, .Bits = Bits, .IsSigned = IsSigned};
}

TEST(Integer, DivisionRoundsAsNamed) {
  EXPECT_EQ(toString(floorDivide(7, 2)), "3");
  EXPECT_EQ(toString(floorDivide(-7, 2)), "-4");
  EXPECT_EQ(toString(floorDivide(-8, 2)), "-4");
  EXPECT_EQ(toString(ceilDivide(7, 2)), "4");
  EXPECT_EQ(toString(ceilDivide(-7, 2)), "-3");
}

TEST(Integer, PrintsBeyondSixtyFourBits) {
  EXPECT_EQ(toString(Int(0)), "0");
  EXPECT_EQ(toString(-(Int(1) << 64)), "-18446744073709551616");
}

TEST(Integer, SizeWrapsBelowZero) {
  ir::Type Size = ir::Program().Types[ir::SizeType];
  EXPECT_EQ(toString(Size.wrap(-1)), "18446744073709551615");
  EXPECT_EQ(toString(Size.wrap(Size.max() + 1)), "0");
}

TEST(Integer, NarrowTypesWrapAsTheCompilerDoes) {
  for (int Value = -70000; Value <= 70000; Value += 37) {
    ASSERT_TRUE(integerType(16, true).wrap(Value) ==
                static_cast<int16_t>(Value));
    ASSERT_TRUE(integerType(8, false).wrap(Value) ==
                static_cast<uint8_t>(Value));
  }
}

} // namespace
} // namespace vintv
