// The functions that move bytes between a file and a buffer. The program's
// input may be as long as it likes, so a read may fill all the room that it is
// given.
#include "frontend/library/Buffers.h"

namespace vintv::frontend::library {

using RestOfCall = llvm::function_ref<Operand()>;

/// On a run, whether the input is long enough.
static Operand fillsBuffer(Builder &Out) {
  return Out.compareExactly(
      Op::Equal, Out.input(ir::BoolType, ir::InputKind::Choice), number(0));
}

/// `fgets`, which ends what it has read with a zero.
static Operand readLine(Lowering &In, const CallParts &Call, Lowered Given,
                        RestOfCall Rest) {
  Builder &Out = In.Out;
  const TypeId Character = In.Types.of(In.Context.CharTy);
  const TypeId Pointer = In.Types.pointerTo(Character);
  const ElementRange Room{Given[0], Out.larger(Given[1], number(0))};
  recordRange(In, Call.Args[0], Room, RangeUse::Write);
  const Operand Result = Out.newRegister(Pointer);
  proofOrRun(
      Out,
      [&] {
        Rest();
        Out.clobber(Character, Room, "what 'fgets' reads");
        Out.move(Result, Out.zeroOf(Pointer));
        Out.when(Out.maybe(), [&] {
          const Operand Length =
              Out.unknownBetween(number(0), Out.subtract(Room.Count, number(1)),
                                 "what 'fgets' reads");
          Out.store(Character, Out.offset(Character, Given[0], Length),
                    number(0));
          Out.move(Result, Given[0]);
        });
      },
      [&] {
        if (isStdin(Call.Args[2])) {
          Out.move(Result, typedLine(In, Given[0], Given[1]));
          return;
        }
        Out.move(Result, Rest());
        Out.clobber(Character, Room, "what 'fgets' reads");
      });
  return Result;
}

/// \param Buffer The argument that the bytes go to, or come from.
/// \param IsItemized The next two arguments are a size and a count.
static Operand moveBytes(Lowering &In, const CallParts &Call, Lowered Given,
                         RestOfCall Rest, size_t Buffer, bool IsItemized,
                         RangeUse Use) {
  Builder &Out = In.Out;
  const Operand Count = Given[Buffer + (IsItemized ? 2 : 1)];
  const Operand Bytes =
      IsItemized
          ? Out.arithmetic(Op::Mul, In.typeOf(Call.Args[1]), Given[1], Count)
          : Count;
  recordBytesAt(In, Call.Args[Buffer], Given[Buffer], Bytes, Use);
  Rest();
  const std::string Origin =
      "what '" + plainName(Call.Callee).str() + "' reads";
  const QualType Element =
      beforeVoid(Call.Args[Buffer])->getType()->getPointeeType();
  if (Use == RangeUse::Write && Element->isCharType())
    Out.clobber(In.Types.of(Element), {Given[Buffer], Bytes}, Origin);
  if (Call.IsDiscarded)
    return number(0);
  const Operand Done = Out.newRegister(ir::LongType);
  const Operand Most = Out.convert(Count, Out.typeOf(Count), ir::LongType);
  proofOrRun(
      Out,
      [&] {
        // With MSG_TRUNC, `recv` gives the length of what it has cut short.
        const bool MayGiveMore =
            plainName(Call.Callee) == "recv" &&
            (!Given[3].isConstant() || Given[3].Constant != 0);
        Out.move(Done, Out.unknownBetween(
                           number(IsItemized ? 0 : -1),
                           MayGiveMore ? number(INT32_MAX) : Count, Origin));
      },
      [&] {
        Out.move(Done, Use == RangeUse::Write
                           ? Out.select(fillsBuffer(Out), ir::LongType, Most,
                                        number(0))
                           : Most);
      });
  return Out.convert(Done, ir::LongType, In.typeOf(Call.Whole));
}

namespace {

/// A function that writes no more elements than it is told that it may.
struct LimitedWriter {
  StringRef Name;
  uint32_t Buffer;
  uint32_t Limit;
};

} // namespace

constexpr LimitedWriter LimitedWriters[] = {
    {"strlcpy", 0, 2},  {"strlcat", 0, 2},    {"strftime", 0, 1},
    {"swprintf", 0, 1}, {"fgetws", 0, 1},     {"getcwd", 0, 1},
    {"readlink", 1, 2}, {"gethostname", 0, 1}};

std::optional<BufferModel> transferModel(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  if (isOneOf(Name, {"fgets", "fgets_unlocked"}) && Call.Args.size() == 3 &&
      isRange(In, Call.Args[0], In.Context.CharTy))
    return BufferModel{0, [&In, &Call](Lowered Given, RestOfCall Rest) {
                         return readLine(In, Call, Given, Rest);
                       }};
  for (const LimitedWriter &Each : LimitedWriters)
    if (Name == Each.Name && Each.Limit < Call.Args.size() &&
        Call.Args[Each.Buffer]->getType()->isObjectPointerType() &&
        Call.Args[Each.Limit]->getType()->isIntegerType())
      return BufferModel{
          ir::None, [=, &In, &Call](Lowered Given, RestOfCall Rest) {
            // A run does not know how much there is to write.
            In.Out.when(In.Out.inProof(), [&] {
              recordRange(In, Call.Args[Each.Buffer],
                          {Given[Each.Buffer], Given[Each.Limit]},
                          RangeUse::Write);
            });
            return Rest();
          }};
  const bool IsItemized = isOneOf(Name, {"fread", "fread_unlocked", "fwrite"});
  const bool Reads =
      isOneOf(Name, {"fread", "fread_unlocked", "read", "pread", "recv"});
  const uint32_t Buffer = IsItemized ? 0 : 1;
  if ((!Reads && !isOneOf(Name, {"fwrite", "write", "pwrite", "send"})) ||
      Call.Args.size() != (isOneOf(Name, {"read", "write"}) ? 3U : 4U) ||
      !beforeVoid(Call.Args[Buffer])->getType()->isObjectPointerType() ||
      !Call.Args[2]->getType()->isIntegerType())
    return std::nullopt;
  const bool FillsCharacters =
      Reads &&
      beforeVoid(Call.Args[Buffer])->getType()->getPointeeType()->isCharType();
  return BufferModel{FillsCharacters ? Buffer : ir::None,
                     [=, &In, &Call](Lowered Given, RestOfCall Rest) {
                       return moveBytes(
                           In, Call, Given, Rest, Buffer, IsItemized,
                           Reads ? RangeUse::Write : RangeUse::Read);
                     }};
}

} // namespace vintv::frontend::library
