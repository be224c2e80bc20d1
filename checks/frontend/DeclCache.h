// Caches the answers to questions about declarations, which may lead back to
// themselves, as they do for two classes that contain each other.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

enum class DeclQuestion : uint8_t {
  IsPlainCopy,
  RunsDestructor,
  IsImpure,
  HasPureOperations
};

/// The questions ask each other, so one cache serves them all.
class DeclCache {
public:
  /// A question that leads back to itself gets the answer `OnCycle` there. If
  /// that turns out wrong, the answers that may rest on it are not kept.
  bool lookup(DeclQuestion Asked, const Decl *Subject, bool OnCycle,
              llvm::function_ref<bool()> Compute) {
    const Key Name{Subject, static_cast<unsigned>(Asked)};
    const auto [Found, IsNew] = Answers.try_emplace(Name, Answer{OnCycle});
    if (!IsNew) {
      Found->second.WasRead = true;
      return Found->second.Value;
    }
    Order.push_back(Name);
    const size_t Later = Order.size();
    const bool Value = Compute();
    if (Value != OnCycle && Answers[Name].WasRead)
      dropAfter(Later);
    Answers[Name].Value = Value;
    return Value;
  }
  /// Counts the answers, for dropAfter().
  size_t size() const { return Order.size(); }
  void dropAfter(size_t Count) {
    for (; Order.size() > Count; Order.pop_back())
      Answers.erase(Order.back());
  }

private:
  using Key = std::pair<const Decl *, unsigned>;
  struct Answer {
    bool Value = false;
    bool WasRead = false;
  };

  llvm::DenseMap<Key, Answer> Answers;
  std::vector<Key> Order;
};

} // namespace vintv::frontend
