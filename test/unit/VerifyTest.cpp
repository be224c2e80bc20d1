#include "ir/Verify.h"

#include <gtest/gtest.h>

namespace vintv::ir {
namespace {

using Defects = std::vector<std::string>;

/// The defects of a function with one register, and this before its end.
Defects defectsOf(const Instruction &Step, Op Last = Op::Return) {
  Program Code;
  Code.Functions.push_back({.Name = "f",
                            .Registers = {{.Type = BoolType}},
                            .Body = {Step, {.Code = Last}}});
  return verify(Code);
}

TEST(Verify, AcceptsAWellFormedBody) {
  EXPECT_EQ(
      defectsOf({.Code = Op::Branch, .Target = 1, .Args = {Operand::of(0)}}),
      Defects());
}

TEST(Verify, FindsNumbersThatNameNothing) {
  EXPECT_EQ(defectsOf({.Code = Op::Null, .Result = 1}),
            Defects{"f, instruction 0: no such register"});
  EXPECT_EQ(defectsOf({.Code = Op::Null, .Type = 1000}),
            Defects{"f, instruction 0: no such type"});
  EXPECT_EQ(defectsOf({.Code = Op::Jump, .Target = 2}),
            Defects{"f, instruction 0: no such target"});
  EXPECT_EQ(defectsOf({.Code = Op::Call, .Target = 1}),
            Defects{"f, instruction 0: no such target"});
  EXPECT_EQ(defectsOf({.Code = Op::Call, .Target = 0, .Site = 0}),
            Defects{"f, instruction 0: no such site"});
}

TEST(Verify, FindsAMissingArgument) {
  EXPECT_EQ(defectsOf({.Code = Op::Add, .Args = {Operand::of(0)}}),
            Defects{"f, instruction 0: the wrong number of arguments"});
}

TEST(Verify, FindsAPathWithNoEnd) {
  EXPECT_EQ(defectsOf({}, Op::Nop), Defects{"f: a path runs off the end"});
}

} // namespace
} // namespace vintv::ir
