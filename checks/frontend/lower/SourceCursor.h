// The token that the next instructions stand for.
#pragma once

#include "frontend/SourceMap.h"

namespace vintv::frontend {

class SourceCursor {
public:
  explicit SourceCursor(SourceMap &Source) : Source(Source) {}

  void moveTo(SourceLocation Token) { At = Token; }
  SourceLocation location() const { return At; }
  /// Worked out on demand, since many tokens lead to no instruction. Code that
  /// has no token keeps the span of the instruction before it.
  ir::Span span() {
    if (At != SpanAt && At.isValid()) {
      SpanAt = At;
      Span = Source.span(At);
    }
    return Span;
  }

private:
  SourceMap &Source;
  SourceLocation At;
  SourceLocation SpanAt;
  ir::Span Span;
};

} // namespace vintv::frontend
