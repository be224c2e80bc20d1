#include "refute/interpreter/Exceptions.h"

#include "ir/Exceptions.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::refute {

using ir::Op;

/// Where the handlers start for each `Try` around the instruction that the
/// frame is running, innermost first.
static llvm::SmallVector<uint32_t, 2> handlersAround(const StackFrame &Frame) {
  llvm::SmallVector<uint32_t, 2> Starts;
  for (uint32_t At = Frame.Next; At-- > 0;)
    if (Frame.Body[At].Code == Op::Try &&
        Frame.Body[At].destination() >= Frame.Next)
      Starts.push_back(Frame.Body[At].destination());
  return Starts;
}

Exceptions::Match Exceptions::matches(const Flight &Thrown,
                                      const ir::Instruction &Handler) const {
  llvm::StringRef Types = Thrown.Types == ir::None
                              ? ir::exceptions::OutOfRange
                              : llvm::StringRef(Code.Texts[Thrown.Types]);
  llvm::StringRef Taken = Code.Texts[Handler.text()];
  if (Taken == ir::exceptions::Any ||
      llvm::is_contained(llvm::split(Types, ir::exceptions::Separator), Taken))
    return Match::Yes;
  return Taken == ir::exceptions::Unfollowed ||
                 (Taken.starts_with(ir::exceptions::Pointer) &&
                  Types.starts_with(ir::exceptions::Pointer))
             ? Match::Unknown
             : Match::No;
}

/// As in a real program, nothing is unwound before a handler is found.
Exceptions::Match Exceptions::findHandler(const Flight &Thrown,
                                          size_t Floor) const {
  bool IsFollowed = true;
  for (const StackFrame &Frame :
       llvm::reverse(State.Stack.frames().drop_front(Floor))) {
    const ir::Function &Owner = Code.Functions[Frame.Function];
    State.Heap.Fuel -= 1 + (Owner.Body.size() / 32);
    for (uint32_t At : handlersAround(Frame))
      // Each test is followed by a branch to the next.
      for (; Frame.Body[At].Code == Op::Catches &&
             Frame.Body[At].Result != ir::None;
           At = Frame.Body[At + 1].destination())
        if (Match Found = matches(Thrown, Frame.Body[At]); Found != Match::No)
          return IsFollowed ? Found : Match::Unknown;
    IsFollowed &= !ir::exceptions::stopsExceptions(Code, Owner);
  }
  return Match::No;
}

void Exceptions::propagate() {
  RunStack &Stack = State.Stack;
  for (;;) {
    if (auto Starts = handlersAround(Stack.top()); !Starts.empty()) {
      Stack.top().Next = Starts.front();
      break;
    }
    Stack.popTo(Stack.depth() - 1);
    for (CallObserver *Each : State.Observers.Calls)
      Each->onUnwind();
    if (StackFrame &Caller = Stack.top();
        Caller.Body[Caller.Next].Code == Op::Threw) {
      Stack.write(Caller.Body[Caller.Next++].Result, ConcreteValue::integer(1));
      break;
    }
  }
  InFlight.back().Depth = Stack.depth();
}

ConcreteValue Exceptions::catches(const ir::Instruction &Step) {
  // A handle is never 0, and `None` wraps round to 1.
  constexpr uint32_t HandleOffset = 2;
  if (Step.Result != ir::None) {
    // The branch that follows is no decision of the program's, for observers to
    // see. No test on the way to a handler that was found is unknown.
    StackFrame &Top = State.Stack.top();
    if (matches(InFlight.back(), Step) == Match::No) {
      Top.Next = Top.Body[Top.Next].destination();
      return ConcreteValue::integer(0);
    }
    ++Top.Next;
    return ConcreteValue::integer(InFlight.pop_back_val().Types + HandleOffset);
  }
  if (Step.Args.empty()) {
    if (Code.Texts[Step.text()] != ir::exceptions::Unfollowed)
      InFlight.push_back({Step.text(), State.Stack.depth()});
    return {};
  }
  ConcreteValue Handle = State.Stack.read(Step.Args[0]);
  if (!Handle.isInteger())
    return State.Status.abandon();
  InFlight.push_back({static_cast<uint32_t>(Handle.Number) - HandleOffset,
                      State.Stack.depth()});
  return {};
}

bool Exceptions::unwind(size_t Floor) {
  if (InFlight.empty() || InFlight.back().Depth != State.Stack.depth() ||
      findHandler(InFlight.back(), Floor) != Match::Yes)
    return false;
  propagate();
  return true;
}

/// The code that only a proof comes to before a checked access:
///
///   %1 = maybe;  branch %1 -> access;  ...the code that unwinds...;  access
static std::optional<uint32_t> unwindingBefore(const StackFrame &Frame) {
  for (uint32_t At = Frame.Next - 1; At-- > 1;)
    if (Frame.Body[At].Code == Op::Branch &&
        Frame.Body[At].destination() == Frame.Next - 1 &&
        Frame.Body[At - 1].Code == Op::Maybe)
      return At + 1;
  return std::nullopt;
}

bool Exceptions::throwsFor(const ir::Instruction &Access, size_t Floor) {
  RunStack &Stack = State.Stack;
  ConcreteValue First = Stack.read(Access.Args[0]);
  ConcreteValue Index = Stack.read(Access.Args[1]);
  ConcreteValue Size;
  if (Access.Args.size() > 2) {
    Size = Stack.read(Access.Args[2]);
  } else if (First.isPointer() && State.Heap[First.Block].IsSizeKnown) {
    const Block &Cells = State.Heap[First.Block];
    Size = ConcreteValue::integer(Cells.Size, Cells.SizeFrom);
  }
  if (!Index.isInteger() || !Size.isInteger() ||
      (Index.Number >= 0 && Index.Number < Size.Number))
    return false;
  Flight Thrown{.Depth = Stack.depth()};
  Match Found = findHandler(Thrown, Floor);
  if (Found == Match::No)
    return false;
  State.Status.Deciding |= Index.From | Size.From;
  if (Found == Match::Unknown) {
    State.Status.abandon();
    return true;
  }
  InFlight.push_back(Thrown);
  if (std::optional<uint32_t> Start = unwindingBefore(Stack.top()))
    Stack.top().Next = *Start;
  else
    propagate();
  return true;
}

} // namespace vintv::refute
